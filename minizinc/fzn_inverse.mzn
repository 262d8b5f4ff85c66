include "mistral.mzn";

predicate fzn_inverse(array [int] of var int: f, array [int] of var int: invf) =
  length(f) = length(invf) /\
  mistral_inverse(f, mistral_start(index_set(f)), invf, mistral_start(index_set(invf)));
