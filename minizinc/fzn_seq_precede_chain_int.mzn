include "mistral.mzn";

% A value needs all the smaller positive ones before it, so none passes the length.
predicate fzn_seq_precede_chain_int(array [int] of var int: xs) =
  let { set of int: reachable = mistral_possible(1..length(xs), xs) } in
  forall (x in xs) (x <= length(xs)) /\
  mistral_precedence(xs, [value | value in 1..max(reachable union {0})]);
