include "mistral.mzn";

predicate fzn_count_lt(array [int] of var int: xs, var int: value, var int: n) =
  mistral_count_gt(xs, value, n);
