include "mistral.mzn";

predicate fzn_all_equal_int(array [int] of var int: xs) =
  mistral_all_equal(xs);
