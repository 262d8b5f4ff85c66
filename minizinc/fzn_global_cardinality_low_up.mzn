include "mistral.mzn";

predicate fzn_global_cardinality_low_up(array [int] of var int: xs, array [int] of int: cover,
    array [int] of int: lower_bound, array [int] of int: upper_bound) =
  mistral_cardinality_within(xs, cover, false, lower_bound, upper_bound);
