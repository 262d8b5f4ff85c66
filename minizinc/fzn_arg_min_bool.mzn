include "mistral.mzn";

predicate fzn_minimum_arg_bool(array [int] of var bool: xs, var int: idx) =
  mistral_arg_min(xs, mistral_start(index_set(xs)), idx);
