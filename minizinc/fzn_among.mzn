include "mistral.mzn";

predicate fzn_among(var int: n, array [int] of var int: xs, set of int: values) =
  mistral_among(xs, mistral_possible(values, xs), n);
