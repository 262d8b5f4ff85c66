include "mistral.mzn";

predicate fzn_all_different_int(array [int] of var int: xs) =
  mistral_all_different(xs, {});
