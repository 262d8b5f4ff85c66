import type { Constraint } from "../../model/constraint.ts";
import { apply, type Expr } from "../../model/expression.ts";
import { endConstraint } from "../draft.ts";
import { ATOMS, type Argument } from "./parameters.ts";

/** Says that the parameters do not have the shape that the constraint needs. */
type Mismatch = () => never;

interface Global {
  readonly usage: string;
  build(args: readonly Argument[], mismatch: Mismatch): Constraint[];
}

const NIL = "nil";

/** The global constraints of the XCSP 2.1 competitions, by their names in lower case. */
export const GLOBALS = new Map<string, Global>([
  ["alldifferent", { usage: "[ x y ... ]", build: allDifferent }],
  ["weightedsum", { usage: "[ { coef x } ... ] <le/> limit", build: weightedSum }],
  ["element", { usage: "index [ x y ... ] value", build: element }],
  ["cumulative", { usage: "[ { origin duration end height } ... ] limit", build: cumulative }],
]);

function allDifferent(args: readonly Argument[], mismatch: Mismatch): Constraint[] {
  const items = args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
  return [{ kind: "allDifferent", list: items.map((item) => exprOf(item, mismatch)), except: [] }];
}

function weightedSum(args: readonly Argument[], mismatch: Mismatch): Constraint[] {
  const op = ATOMS.find((atom) => atom === args[1]);
  if (args.length !== 3 || op === undefined || op === NIL) mismatch();
  const terms = recordsOf(args[0], ["coef", "var"], mismatch);
  const coeffs = terms.map(([coeff]) => exprOf(coeff, mismatch));
  const list = terms.map(([, item]) => exprOf(item, mismatch));
  return [{ kind: "sum", list, coeffs, condition: { op, operand: exprOf(args[2], mismatch) } }];
}

function element(args: readonly Argument[], mismatch: Mismatch): Constraint[] {
  const [index, table, value] = args;
  if (args.length !== 3 || !Array.isArray(table)) mismatch();
  const list = table.map((item) => exprOf(item, mismatch));
  const operand = exprOf(value, mismatch);
  return [
    { kind: "element", list, start: 1, index: exprOf(index, mismatch), condition: { op: "eq", operand } },
  ];
}

/** A task may leave out any one of its origin, duration and end. */
function cumulative(args: readonly Argument[], mismatch: Mismatch): Constraint[] {
  if (args.length !== 2) mismatch();
  const expr = (argument: Argument): Expr => exprOf(argument, mismatch);
  const tasks = recordsOf(args[0], ["origin", "duration", "end", "height"], mismatch);
  const origins = tasks.map(([origin, length, end]) =>
    origin === NIL ? apply("sub", expr(end), expr(length)) : expr(origin),
  );
  const lengths = tasks.map(([origin, length, end]) =>
    length === NIL ? apply("sub", expr(end), expr(origin)) : expr(length),
  );
  const heights = tasks.map((task) => expr(task[3]));
  const links = tasks.flatMap((task, at): Constraint[] => {
    if (task[1] === NIL) return [{ kind: "intension", predicate: apply("ge", lengths[at], 0) }];
    return task.includes(NIL) ? [] : [endConstraint(origins[at], lengths[at], expr(task[2]))];
  });
  return [
    { kind: "cumulative", origins, lengths, heights, condition: { op: "le", operand: expr(args[1]) } },
    ...links,
  ];
}

function exprOf(argument: Argument, mismatch: Mismatch): Expr {
  return typeof argument === "number" || (typeof argument === "object" && "op" in argument)
    ? argument
    : mismatch();
}

/** The entries of each dictionary of a list, in the order of `fields`. A key that is left out is nil. */
function recordsOf(list: Argument, fields: readonly string[], mismatch: Mismatch): (readonly Argument[])[] {
  if (!Array.isArray(list)) mismatch();
  return list.map((record) => {
    if (typeof record !== "object" || !("entries" in record) || Array.isArray(record)) mismatch();
    const { keys, entries } = record;
    if (keys.length === 0) return entries.length === fields.length ? entries : mismatch();
    if (
      fields.filter((field) => keys.includes(field)).length !== entries.length ||
      keys.length !== entries.length
    )
      mismatch();
    return fields.map((field) => entries[keys.indexOf(field)] ?? NIL);
  });
}
