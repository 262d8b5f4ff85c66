include "mistral.mzn";

% The standard library bounds the total, which says more only when the cover repeats a value.
predicate fzn_global_cardinality_low_up_closed(array [int] of var int: xs, array [int] of int: cover,
    array [int] of int: lower_bound, array [int] of int: upper_bound) =
  mistral_cardinality_within(xs, cover, true, lower_bound, upper_bound) /\ sum(lower_bound) <= length(xs);
