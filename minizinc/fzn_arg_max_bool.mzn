include "mistral.mzn";

predicate fzn_maximum_arg_bool(array [int] of var bool: xs, var int: idx) =
  mistral_arg_max(xs, mistral_start(index_set(xs)), idx);
