include "mistral.mzn";

predicate fzn_nvalue(var int: n, array [int] of var int: xs) =
  mistral_nvalue(xs, n);
