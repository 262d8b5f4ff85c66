include "mistral.mzn";

predicate fzn_minimum_arg_int(array [int] of var int: xs, var int: idx) =
  mistral_arg_min(xs, mistral_start(index_set(xs)), idx);
