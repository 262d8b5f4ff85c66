% The predicates that fzn-mistral reads besides the FlatZinc builtins. FlatZinc arrays are flat and start at
% 1, so a matrix goes row after row with its width, and an index set that matters goes as its `start`.

predicate mistral_all_different(array [int] of var int: xs, set of int: except);
predicate mistral_all_equal(array [int] of var int: xs);
predicate mistral_increasing(array [int] of var int: xs, bool: strict);
predicate mistral_lex(array [int] of var int: xs, array [int] of var int: ys, bool: strict);
predicate mistral_lex(array [int] of var bool: xs, array [int] of var bool: ys, bool: strict);
predicate mistral_precedence(array [int] of var int: xs, array [int] of int: values);

predicate mistral_table(array [int] of var int: xs, array [int] of int: rows);
predicate mistral_table(array [int] of var bool: xs, array [int] of bool: rows);
predicate mistral_dfa(array [int] of var int: xs, int: states, int: first_symbol,
  array [int] of int: next, int: initial, set of int: finals);
predicate mistral_nfa(array [int] of var int: xs, int: states, int: first_symbol,
  array [int] of set of int: next, int: initial, set of int: finals);
predicate mistral_mdd(array [int] of var int: xs, int: nodes,
  array [int] of int: from, array [int] of set of int: label, array [int] of int: to);

% The count is on the left of the comparison, unlike in MiniZinc's count_leq and its kin.
predicate mistral_count_eq(array [int] of var int: xs, var int: value, var int: n);
predicate mistral_count_ne(array [int] of var int: xs, var int: value, var int: n);
predicate mistral_count_le(array [int] of var int: xs, var int: value, var int: n);
predicate mistral_count_lt(array [int] of var int: xs, var int: value, var int: n);
predicate mistral_count_ge(array [int] of var int: xs, var int: value, var int: n);
predicate mistral_count_gt(array [int] of var int: xs, var int: value, var int: n);
predicate mistral_among(array [int] of var int: xs, set of int: values, var int: n);
predicate mistral_nvalue(array [int] of var int: xs, var int: n);
predicate mistral_cardinality(array [int] of var int: xs, array [int] of int: values, bool: closed,
  array [int] of var int: counts);
predicate mistral_cardinality_within(array [int] of var int: xs, array [int] of int: values, bool: closed,
  array [int] of int: least, array [int] of int: most);

predicate mistral_element(array [int] of var int: xs, int: start, var int: index, var int: y);
predicate mistral_element(array [int] of var bool: xs, int: start, var int: index, var bool: y);
predicate mistral_element_matrix(array [int] of var int: cells, int: width,
  int: row_start, var int: row, int: column_start, var int: column, var int: y);
predicate mistral_element_matrix(array [int] of var bool: cells, int: width,
  int: row_start, var int: row, int: column_start, var int: column, var bool: y);
predicate mistral_arg_max(array [int] of var int: xs, int: start, var int: index);
predicate mistral_arg_min(array [int] of var int: xs, int: start, var int: index);
predicate mistral_inverse(array [int] of var int: xs, int: start, array [int] of var int: ys, int: y_start);

% A node that is its own successor is left out. The others, at least two, form one cycle.
predicate mistral_subcircuit(array [int] of var int: xs, int: start);
predicate mistral_circuit(array [int] of var int: xs, int: start);
predicate mistral_cumulative(array [int] of var int: origins, array [int] of var int: lengths,
  array [int] of var int: heights, var int: capacity);
predicate mistral_no_overlap(array [int] of var int: origins, array [int] of var int: lengths,
  int: dimensions, bool: zero_ignored);
% These two do not keep items out of other bins.
predicate mistral_bin_capacities(array [int] of var int: bins, array [int] of int: sizes,
  int: start, array [int] of int: capacities);
predicate mistral_bin_loads(array [int] of var int: bins, array [int] of int: sizes,
  int: start, array [int] of var int: loads);

% The standard library has no reified maximum_arg or minimum_arg to fall back on.
predicate mistral_arg_max_reif(array [int] of var int: xs, int: start, var int: index, var bool: holds) =
  let { var start..start + length(xs) - 1: best } in
  mistral_arg_max(xs, start, best) /\ (holds <-> index = best);
predicate mistral_arg_min_reif(array [int] of var int: xs, int: start, var int: index, var bool: holds) =
  let { var start..start + length(xs) - 1: best } in
  mistral_arg_min(xs, start, best) /\ (holds <-> index = best);

function int: mistral_start(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;

% Keeps a wide set from being listed value by value.
function set of int: mistral_possible(set of int: values, array [int] of var int: xs) =
  if length(xs) = 0 then {}
  elseif forall (x in xs) (has_bounds(x)) then values intersect dom_array(xs)
  else values endif;
