include "mistral.mzn";

predicate fzn_strictly_increasing_int(array [int] of var int: xs) =
  mistral_increasing(xs, true);
