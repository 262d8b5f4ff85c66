include "mistral.mzn";

predicate fzn_increasing_int(array [int] of var int: xs) =
  mistral_increasing(xs, false);
