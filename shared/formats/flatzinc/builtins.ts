import { apply, within, type Comparison, type Expr, type Operator } from "../../model/expression.ts";
import type { Call, Predicate } from "./predicate.ts";

type Named = readonly [name: string, predicate: Predicate];
type Formula = (call: Call) => Expr;

const COMPARISONS: readonly Comparison[] = ["eq", "ne", "le", "lt", "ge", "gt"];
const FUNCTIONS = {
  plus: "add",
  times: "mul",
  div: "div",
  mod: "mod",
  pow: "pow",
  min: "min",
  max: "max",
} as const;

/** A builtin with its `_reif` and `_imp` forms, which take one more argument. */
function relation(name: string, arity: number, formula: Formula, plain?: Predicate["translate"]): Named[] {
  return [
    [name, { arity, translate: plain ?? ((call) => call.require(formula(call))) }],
    [`${name}_reif`, reified("eq", arity, formula)],
    [`${name}_imp`, reified("imp", arity, formula)],
  ];
}

function reified(link: "eq" | "imp", arity: number, formula: Formula): Predicate {
  return {
    arity: arity + 1,
    translate(call) {
      const control = call.bool(arity);
      call.require(control === 1 ? formula(call) : { op: link, args: [control, formula(call)] });
    },
  };
}

/** A connective's reified form goes by its plain name too. */
function connective(name: string, arity: number, formula: Formula): Named[] {
  return [...relation(name, arity, formula), [name, reified("eq", arity, formula)]];
}

function joined(op: "and" | "or" | "xor" | "add", args: readonly Expr[]): Expr {
  return args.length > 1 ? { op, args } : (args[0] ?? Number(op === "and"));
}

function onIntegers(op: Operator): Formula {
  return (call) => ({ op, args: [call.expr(0), call.expr(1)] });
}

function onBooleans(op: Operator): Formula {
  return (call) => ({ op, args: [call.bool(0), call.bool(1)] });
}

function defining(op: Operator): Formula {
  const result = onIntegers(op);
  return (call) => ({ op: "eq", args: [call.expr(2), result(call)] });
}

function clause(call: Call): Expr {
  return joined("or", call.bools(0).concat(call.bools(1).map((item) => apply("not", item))));
}

/** Takes coefficients, items and a total. */
function linear(name: string, op: Comparison, itemsOf: (call: Call) => readonly Expr[]): Named[] {
  const coefficientsFor = (call: Call, { length }: readonly Expr[]): readonly number[] => {
    const coefficients = call.ints(0);
    return coefficients.length === length
      ? coefficients
      : call.fail(`there are ${coefficients.length} coefficients for ${length} items`);
  };
  const formula: Formula = (call) => {
    const list = itemsOf(call);
    const terms = coefficientsFor(call, list).map((coefficient, i) =>
      coefficient === 1 ? list[i] : apply("mul", coefficient, list[i]),
    );
    return apply(op, joined("add", terms), call.expr(2));
  };
  return relation(name, 3, formula, (call) => {
    const list = itemsOf(call);
    const coeffs = coefficientsFor(call, list);
    // As a sum, `a·x + b·y = c` would propagate bounds alone, though most values have no partner.
    if (op === "eq" && list.length === 2 && coeffs[0] + coeffs[1] !== 0) call.require(formula(call));
    else call.post({ kind: "sum", list, coeffs, condition: { op, operand: call.expr(2) } });
  });
}

function extremum(name: string, which: "min" | "max"): Named[] {
  const formula: Formula = (call) =>
    call.exprs(1).length === 0 ? 0 : apply("eq", call.expr(0), { op: which, args: call.exprs(1) });
  return relation(name, 2, formula, (call) =>
    call.post({
      kind: "extremum",
      which,
      list: call.exprs(1),
      condition: { op: "eq", operand: call.expr(0) },
    }),
  );
}

function element(name: string): Named[] {
  const formula: Formula = (call) => {
    const [index, result] = [call.expr(0), call.expr(2)];
    const picks = (item: Expr, i: number): Expr =>
      apply("and", apply("eq", index, i + 1), apply("eq", result, item));
    return joined("or", call.exprs(1).map(picks));
  };
  return relation(name, 3, formula, (call) => {
    const condition = { op: "eq", operand: call.expr(2) } as const;
    call.post({ kind: "element", list: call.exprs(1), start: 1, index: call.expr(0), condition });
  });
}

/** FlatZinc's builtins on integers and Booleans. */
export const BUILTINS: readonly Named[] = [
  ...COMPARISONS.flatMap((op) => [
    ...relation(`int_${op}`, 2, onIntegers(op)),
    ...relation(`bool_${op}`, 2, onBooleans(op)),
    ...linear(`int_lin_${op}`, op, (call) => call.exprs(1)),
    ...linear(`bool_lin_${op}`, op, (call) => call.bools(1)),
  ]),
  ...Object.entries(FUNCTIONS).flatMap(([name, op]) => relation(`int_${name}`, 3, defining(op))),
  ...relation("int_pow_fixed", 3, defining("pow")),
  ...relation("int_abs", 2, (call) => apply("eq", call.expr(1), apply("abs", call.expr(0)))),
  ...relation("set_in", 2, (call) => within(call.expr(0), call.set(1))),
  ...relation("bool2int", 2, (call) => apply("eq", call.bool(0), call.expr(1))),
  ...relation("bool_not", 2, onBooleans("ne")),
  ...relation("bool_clause", 2, clause),
  ...(["and", "or", "xor"] as const).flatMap((op) => [
    ...connective(`bool_${op}`, 2, onBooleans(op)),
    ...connective(`array_bool_${op}`, 1, (call) => joined(op, call.bools(0))),
  ]),
  ...extremum("array_int_minimum", "min"),
  ...extremum("array_int_maximum", "max"),
  ...["int", "bool", "var_int", "var_bool"].flatMap((type) => element(`array_${type}_element`)),
];
