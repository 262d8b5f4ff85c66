include "mistral.mzn";

predicate symmetry_breaking_constraint(var bool: b) = b;
predicate redundant_constraint(var bool: b) = b;

predicate array_var_int_element_nonshifted(var int: idx, array [int] of var int: xs, var int: y) =
  mistral_element(array1d(xs), mistral_start(index_set(xs)), idx, y);

predicate array_var_bool_element_nonshifted(var int: idx, array [int] of var bool: xs, var bool: y) =
  mistral_element(array1d(xs), mistral_start(index_set(xs)), idx, y);

predicate array_var_set_element_nonshifted(var int: idx, array [int] of var set of int: xs,
    var set of int: y) =
  array_var_set_element(idx + 1 - mistral_start(index_set(xs)), array1d(xs), y);

% Passed on, so that fzn-mistral is the one to refuse floats.
predicate array_var_float_element_nonshifted(var int: idx, array [int] of var float: xs, var float: y);
