include "mistral.mzn";

predicate fzn_alldifferent_except(array [int] of var int: xs, set of int: except) =
  mistral_all_different(xs, mistral_possible(except, xs));
