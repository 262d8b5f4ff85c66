include "mistral.mzn";

predicate fzn_count_gt(array [int] of var int: xs, var int: value, var int: n) =
  mistral_count_lt(xs, value, n);
