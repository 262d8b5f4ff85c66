/**
 * Small models, each with a predicate that it must flatten to. Between them they cover shifted index sets, zero
 * sizes, empty arrays and reification.
 */
export const CASES: [name: string, predicate: string, model: string][] = [
  [
    "all_different, with and without exceptions",
    "mistral_all_different",
    `array [0..3] of var -1..2: x;
     constraint all_different(x[0..1]) /\\ alldifferent_except(x, 1..1000000000);
     constraint alldifferent_except_0(x[2..3]);`,
  ],
  [
    "all_equal and the orders",
    "mistral_increasing",
    `array [2..4] of var 1..4: x; array [1..3] of var 0..2: y;
     constraint strictly_increasing(x) /\\ increasing(y) /\\ all_equal([x[2], y[2], y[3]]);`,
  ],
  [
    "lex on lists of equal and unequal lengths",
    "mistral_lex",
    `array [0..2] of var 0..1: x; array [1..2] of var 0..1: y; array [1..5] of var bool: z;
     constraint lex_lesseq(x, y) /\\ lex_less(z[1..2], z[3..5]);
     constraint lex_less([x[2], x[1]], y) /\\ lex_lesseq(z[4..5], z[2..3]);`,
  ],
  [
    "value precedence",
    "mistral_precedence",
    `array [0..3] of var 0..5: x; array [1..3] of var 0..3: y;
     constraint seq_precede_chain(x) /\\ value_precede(2, 0, x) /\\ value_precede(3, 3, x);
     constraint value_precede_chain([3, 0, 2], y) /\\ y[3] = x[3];`,
  ],
  [
    "tables of integers and Booleans",
    "mistral_table",
    `array [1..3] of var -1..2: x; array [1..2] of var bool: y;
     array [int, int] of int: t = [| -1, 0 | 0, 2 | 2, 2 | 2, 7 | 0, -1 |];
     constraint table(x[1..2], t) /\\ table([x[2], x[3]], t) /\\ table(y, [| true, false | false, false |]);`,
  ],
  [
    "regular with a failing state and a shifted alphabet",
    "mistral_dfa",
    `array [0..3] of var -1..3: x; array [1..3] of var 0..3: y;
     constraint regular(x, 3, -1..1, array2d(1..3, -1..1, [2, 1, 0, 3, 0, 1, 3, 2, 2]), 1, {1, 3});
     constraint regular(y, 2, 2, [| 1, 2 | 1, 0 |], 2, {1});`,
  ],
  [
    "regular_nfa",
    "mistral_nfa",
    `array [1..4] of var 0..3: x; array [1..2] of var -1..2: y;
     constraint regular_nfa(x, 3, 2, [| {1, 2}, {1} | {}, {3} | {3}, {} |], 1, {3});
     constraint regular_nfa(y, 2, 0..1, array2d(1..2, 0..1, [{1}, {1, 2}, {}, {2}]), 1, {2});`,
  ],
  [
    "mdd and mdd_nondet",
    "mistral_mdd",
    `array [1..2] of var 0..3: x; array [1..2] of var 0..3: y;
     constraint mdd(x, 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0, 2}, {3}, 1..9, {0}], [2, 3, 0, 0]);
     constraint mdd_nondet(y, 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0, 2}, {2, 3}, {1}, {0}], [2, 3, 0, 0]);`,
  ],
  [
    "count under each comparison",
    "mistral_count_lt",
    `array [1..4] of var 0..2: x; var 0..2: y; var 0..3: z;
     constraint count_geq(x, y, z) /\\ count_leq(x, 1, y) /\\ count_neq(x, 0, z);
     constraint count_gt(x, 2, z) /\\ count_lt(x[1..3], z, y - 1);`,
  ],
  [
    "count, among and nvalue",
    "mistral_nvalue",
    `array [0..3] of var {0, 2, 5}: x; array [1..3] of var 0..4: y;
     constraint count_eq(x, x[0], y[1]) /\\ among(y[2], x, 1..1000000000) /\\ nvalue(y[3], x);`,
  ],
  [
    "global_cardinality with counts",
    "mistral_cardinality",
    `array [1..4] of var 0..3: x; array [1..5] of var 0..2: y;
     constraint global_cardinality(x, [3, 1, 3], y[1..3]) /\\ global_cardinality_closed(x[1..2], [0, 3], [y[4], y[5]]);`,
  ],
  [
    "global_cardinality with bounds",
    "mistral_cardinality_within",
    `array [1..5] of var 0..3: x;
     constraint global_cardinality(x, [2, 0], [1, -1], [2, 1]);
     constraint global_cardinality_closed(x[1..3], [1, 2, 7], [0, 1, 0], [9, 2, 1]);`,
  ],
  [
    "element in shifted arrays, out of range too",
    "mistral_element",
    `array [-1..1] of var 0..1: x; array [3..4] of var bool: y; var -2..4: z;
     constraint x[z] = 1 \\/ y[z];`,
  ],
  [
    "element in shifted matrices",
    "mistral_element_matrix",
    `array [0..1, 2..4] of var 0..1: x; array [1..2, 0..1] of var bool: b; var -1..2: y; var 1..5: z;
     constraint x[y, z] = 1 /\\ sum(x) = 2 /\\ b[z - 2, y] /\\ sum(b) = 2;`,
  ],
  [
    "minimum, maximum and their first positions",
    "mistral_arg_max",
    `array [0..2] of var 0..2: x; array [2..3] of var bool: b; array [1..4] of var -1..3: y;
     constraint y = [arg_max(x), arg_min(x), max(x) - min(x), arg_max(b) - arg_min(b)];`,
  ],
  [
    "inverse between different index sets",
    "mistral_inverse",
    `array [0..3] of var 0..9: x; array [5..8] of var -1..4: y; constraint inverse(x, y);`,
  ],
  ["circuit from zero", "mistral_circuit", `array [0..4] of var -1..5: x; constraint circuit(x);`],
  [
    "subcircuit that may be empty",
    "mistral_subcircuit",
    `array [2..5] of var 1..8: x; constraint subcircuit(x);`,
  ],
  [
    "subcircuit with a node that must be visited",
    "mistral_subcircuit",
    `array [0..3] of var 0..3: x; constraint x[1] != 1; constraint subcircuit(x);`,
  ],
  [
    "cumulative with zero lengths and heights",
    "mistral_cumulative",
    `array [1..3] of var 0..1: x; var 0..2: y; var 0..3: z; var -1..3: c;
     constraint cumulative(x, [y, 2, 1], [3, z, 1], c);`,
  ],
  [
    "cumulative with optional tasks",
    "mistral_cumulative",
    `include "cumulative_opt.mzn";
     array [1..3] of var opt 1..3: x; var 1..2: y; constraint cumulative(x, [2, y, 2], [2, 1, y], 3);`,
  ],
  [
    "disjunctive, strict or not, with zero lengths",
    "mistral_no_overlap",
    `array [1..4] of var 0..2: x; var -1..1: y; var -1..1: z;
     constraint disjunctive(x[1..3], [2, y, 1]) /\\ disjunctive_strict([x[1], x[4]], [2, z]);`,
  ],
  [
    "diffn, strict or not, with zero sizes",
    "mistral_no_overlap",
    `array [1..3] of var 0..1: x; array [1..3] of var 0..1: y; var 0..1: z;
     constraint diffn(x[1..2], y[1..2], [2, z], [2, 1]);
     constraint diffn_nonstrict([x[1], x[3]], [y[1], y[3]], [2, 1], [2, z]);`,
  ],
  [
    "diffn in three dimensions",
    "mistral_no_overlap",
    `array [1..2, 1..3] of var 0..1: x; var 0..1: y; var 0..1: z;
     constraint diffn_k(x, [| 2, 1, 2 | y, 1, 1 |]) /\\ diffn_nonstrict_k(x, [| 1, 2, 2 | 1, z, 2 |]);`,
  ],
  [
    "bin packing in shifted bins",
    "mistral_bin_loads",
    `array [1..4] of var -1..3: x; array [0..2] of var -1..9: y;
     constraint bin_packing_load(y, x, [2, 0, 3, 1]) /\\ bin_packing(3, x, [1, 2, 2, 1]);
     constraint bin_packing_capa(array1d(1..3, [1, 3, 0]), x[1..2], [2, 1]);`,
  ],
  [
    "globals on empty arrays",
    "int_lin_le",
    `array [1..0] of var 1..3: e; var 0..3: x; var 0..3: y; var 0..3: z;
     constraint all_different(e) /\\ all_equal(e) /\\ inverse(e, e) /\\ disjunctive_strict(e, e) /\\ diffn(e, e, e, e);
     constraint cumulative(e, e, e, y) /\\ count_eq(e, y, x) /\\ among(x, e, {1}) /\\ y < z;`,
  ],
  [
    "reified globals",
    "mistral_count_eq",
    `array [1..3] of var 1..3: x; array [1..4] of var bool: y;
     constraint y = [all_different(x), count_eq(x, 1, x[2]), maximum_arg(x, x[1]), lex_less(x, reverse(x))];
     include "arg_max.mzn";`,
  ],
  [
    "set variables",
    "bool_clause",
    `array [0..1, 1..2] of var set of 1..2: x; var 0..1: y; var 1..2: z;
     constraint card(x[y, z]) = 1 /\\ x[0, 1] subset x[1, 2] /\\ z in [x[1, 1], x[0, 2]][y + 1];`,
  ],
];
