include "mistral.mzn";

% MiniZinc's subcircuit may be empty, and ours may not. Two spare nodes, which lead only to themselves and to
% each other, form the cycle exactly when the model's nodes form none.
predicate fzn_subcircuit(array [int] of var int: xs) =
  let { set of int: nodes = index_set(xs) } in
  if length(xs) = 0 then true
  elseif exists (i in nodes) (not (i in dom(xs[i]))) then mistral_subcircuit(xs, min(nodes))
  else
    let { array [1..2] of var max(nodes) + 1..max(nodes) + 2: spare } in
    forall (x in xs) (x in nodes) /\ mistral_subcircuit(array1d(xs) ++ spare, min(nodes))
  endif;
