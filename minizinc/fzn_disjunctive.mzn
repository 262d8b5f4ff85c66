include "mistral.mzn";

predicate fzn_disjunctive(array [int] of var int: start, array [int] of var int: duration) =
  forall (d in duration) (d >= 0) /\ mistral_no_overlap(start, duration, 1, true);
