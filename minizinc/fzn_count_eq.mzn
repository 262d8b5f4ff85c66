include "mistral.mzn";

predicate fzn_count_eq(array [int] of var int: xs, var int: value, var int: n) =
  mistral_count_eq(xs, value, n);
