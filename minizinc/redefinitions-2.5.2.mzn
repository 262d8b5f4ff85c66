include "mistral.mzn";

predicate array_var_int_element2d_nonshifted(var int: idx1, var int: idx2,
    array [int, int] of var int: xs, var int: y) =
  mistral_element_matrix(array1d(xs), card(index_set_2of2(xs)),
    mistral_start(index_set_1of2(xs)), idx1, mistral_start(index_set_2of2(xs)), idx2, y);

predicate array_var_bool_element2d_nonshifted(var int: idx1, var int: idx2,
    array [int, int] of var bool: xs, var bool: y) =
  mistral_element_matrix(array1d(xs), card(index_set_2of2(xs)),
    mistral_start(index_set_1of2(xs)), idx1, mistral_start(index_set_2of2(xs)), idx2, y);

predicate array_var_set_element2d_nonshifted(var int: idx1, var int: idx2,
    array [int, int] of var set of int: xs, var set of int: y) =
  array_var_set_element(mistral_cell(index_set_1of2(xs), idx1, index_set_2of2(xs), idx2), array1d(xs), y);

predicate array_var_float_element2d_nonshifted(var int: idx1, var int: idx2,
    array [int, int] of var float: xs, var float: y) =
  array_var_float_element(mistral_cell(index_set_1of2(xs), idx1, index_set_2of2(xs), idx2), array1d(xs), y);

% A cell's position in the flattened matrix.
function var int: mistral_cell(set of int: rows, var int: row, set of int: columns, var int: column) =
  card(columns) * (row - mistral_start(rows)) + column - mistral_start(columns) + 1;
