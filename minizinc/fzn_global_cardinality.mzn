include "mistral.mzn";

% The standard library bounds the total, which says more only when the cover repeats a value.
predicate fzn_global_cardinality(array [int] of var int: xs, array [int] of int: cover,
    array [int] of var int: count) =
  mistral_cardinality(xs, cover, false, count) /\
  if card(array2set(cover)) < length(cover) then sum(count) <= length(xs) else true endif;
