include "mistral.mzn";

predicate fzn_maximum_arg_int(array [int] of var int: xs, var int: idx) =
  mistral_arg_max(xs, mistral_start(index_set(xs)), idx);
