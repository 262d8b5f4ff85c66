include "mistral.mzn";

predicate fzn_count_leq(array [int] of var int: xs, var int: value, var int: n) =
  mistral_count_ge(xs, value, n);
