export const SAMPLE = `% a comment; with "marks", é
predicate spare(array [int] of var int: xs);
set of int: odd = {1, 3, 0x5};
array [1..2] of int: weights = [2, -0o1];
var 0..9: x :: output_var :: note("a; ) b");
var int: y :: var_is_introduced;
var 1..5: alias = x;
var bool: p;
array [1..2] of var int: pair :: output_array([0..0, 1..2]) = [y, 7];
constraint int_lin_eq(weights, [x, y], 0) :: mzn_constraint_name("twice") :: defines_var(y);
constraint set_in_reif(x, odd, p);
constraint int_times(x, x, pair[1]);
solve :: seq_search([int_search(pair, first_fail, indomain_max, complete), warm_start([x], [3])])
  :: restart_geometric(1.5, 100) maximize y;
`;

/** A call of each global, and of each family of builtins, on `x` from 1 to 3 and the Booleans `p`. */
export const CALLS = [
  "mistral_all_different(x, {1, 2})",
  "mistral_all_equal(x)",
  "mistral_increasing(x, true)",
  "mistral_lex(x, [1, 2, x[1]], false)",
  "mistral_precedence(x, [1, 2])",
  "mistral_count_le(x, 2, x[1])",
  "mistral_among(x, 1..2, x[3])",
  "mistral_nvalue(x, 2)",
  "mistral_cardinality(x, [1, 2], false, [x[1], 1])",
  "mistral_cardinality_within(x, [1, 2], true, [0, 1], [2, 3])",
  "mistral_element([3, 1, x[1]], 1, x[2], x[3])",
  "mistral_element_matrix([1, 2, 3, x[1]], 2, 1, x[1], 1, x[2], x[3])",
  "mistral_arg_max(x, 1, x[2])",
  "mistral_inverse(x, 1, x, 1)",
  "mistral_circuit(x, 1)",
  "mistral_subcircuit(x, 1)",
  "mistral_cumulative(x, [1, 2, x[1]], [1, 1, 2], 2)",
  "mistral_no_overlap(x, [1, 1, 1], 1, true)",
  "mistral_bin_loads(x, [1, 2, 3], 1, x)",
  "mistral_table(x, [1, 2, 3, 3, 2, 1])",
  "mistral_dfa(x, 2, 1, [1, 2, 0, 2], 1, 2..2)",
  "mistral_nfa(x, 2, 1, [{1}, 1..2, {}, {2}], 1, {2})",
  "mistral_mdd([x[1], x[2]], 2, [1, 2], [1..2, {3}], [2, 0])",
  "int_lin_le_reif([2, -1, 1], x, 3, p[1])",
  "int_pow(x[1], 2, x[2])",
  "int_div(x[1], x[2], 1)",
  "int_mod(7, x[2], x[3])",
  "array_var_int_element(x[1], x, 2)",
  "array_int_maximum(x[1], x)",
  "bool_clause(p, [true])",
  "array_bool_xor(p)",
  "bool_lin_eq([1, 2], p, x[1])",
  "set_in_imp(x[1], {1, 3}, p[2])",
];
