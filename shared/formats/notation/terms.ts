import { apply, ARITY, within, type Expr, type Operator } from "../../model/expression.ts";
import { rangesOf, unionOf, type Ranges } from "../../model/ranges.ts";
import type { Complaint } from "../limits.ts";

/** `1..5`, or a set of constants. */
export interface ConstantSet {
  readonly op: "constants";
  readonly ranges: Ranges;
}

/** A set with a member that is not constant. */
export interface MixedSet {
  readonly op: "set";
  readonly members: readonly Expr[];
}

/** A `*`, or an array's cell that has no variable. */
export interface Blank {
  readonly op: "star" | "hole";
}

/** What a list can hold. */
export type Item = Expr | ConstantSet | MixedSet | Blank;

/** `%2`, or with a position of `REST`, `%...`. */
export interface Parameter {
  readonly op: "parameter";
  readonly position: number;
}

/** An operator whose arguments still have parameters in them. */
export interface Call {
  readonly op: "call";
  readonly name: FunctionName;
  readonly terms: readonly Term[];
}

/** An item of a template, which is parsed once and then bound to many arguments. */
export type Term = Item | Parameter | Call;

export type FunctionName = Operator | "in" | "notin" | "set";

/** The arguments of one use of a template. */
export interface Binding {
  readonly args: readonly Item[];
  /** The first of those that `%...` stands for. */
  readonly restFrom: number;
}

export const REST = -1;
export const ANY: Blank = { op: "star" };
export const HOLE: Blank = { op: "hole" };

export const FUNCTION_NAMES = [...Object.keys(ARITY), "in", "notin", "set"] as FunctionName[];

export function isItem(term: Term): term is Item {
  return typeof term === "number" || (term.op !== "parameter" && term.op !== "call");
}

export function isExpr(item: Item): item is Expr {
  return typeof item === "number" || item.op === "var" || "args" in item;
}

export function isConstant(item: Item): item is number {
  return typeof item === "number";
}

export function asExpr(item: Item, complain: Complaint): Expr {
  if (isExpr(item)) return item;
  const found = { star: '"*"', hole: "a cell with no variable", set: "a set", constants: "a range or a set" };
  return complain(`expected a variable, an integer or an expression but found ${found[item.op]}`);
}

export function asExprs(items: readonly Item[], complain: Complaint): readonly Expr[] {
  return items.every(isExpr) ? items : withoutHoles(items).map((item) => asExpr(item, complain));
}

export function withoutHoles(items: readonly Item[]): readonly Item[] {
  return items.includes(HOLE) ? items.filter((item) => item !== HOLE) : items;
}

/** The terms with each parameter replaced by its argument. */
export function bind(terms: readonly Term[], binding: Binding, complain: Complaint): Item[] {
  const { args, restFrom } = binding;
  const items: Item[] = [];
  for (const term of terms) {
    if (isItem(term)) items.push(term);
    else if (term.op === "call") items.push(call(term.name, bind(term.terms, binding, complain), complain));
    else if (term.position !== REST) items.push(args[term.position]);
    else for (let at = restFrom; at < args.length; at++) items.push(args[at]);
  }
  // A grown array has spare room, and a model may keep millions of these.
  return items.slice();
}

export function call(name: FunctionName, items: readonly Item[], complain: Complaint): Item {
  if (name === "in") return membership(items, complain);
  if (name === "notin") return apply("not", membership(items, complain));
  if (name === "set" && items.some(isConstantSet)) return setOfRanges(items, complain);
  const args = asExprs(items, complain);
  if (name === "set")
    return args.every(isConstant)
      ? { op: "constants", ranges: rangesOf(args) }
      : { op: "set", members: args };
  const [fewest, most] = ARITY[name];
  if (args.length < fewest || args.length > most)
    complain(
      `"${name}" takes ${fewest}${most > fewest ? " or more" : ""} argument${most > 1 ? "s" : ""}, not ${args.length}`,
    );
  return { op: name, args };
}

function isConstantSet(item: Item): item is ConstantSet {
  return typeof item !== "number" && item.op === "constants";
}

/** Such as `{1..5000,7000}`. */
function setOfRanges(items: readonly Item[], complain: Complaint): ConstantSet {
  const ranges = items.flatMap((item): Ranges => {
    if (isConstant(item)) return [[item, item]];
    return isConstantSet(item) ? item.ranges : complain("a set with a range must hold only constants");
  });
  return { op: "constants", ranges: unionOf(ranges) };
}

function membership(items: readonly Item[], complain: Complaint): Expr {
  const [element, set] = items;
  if (items.length === 2 && !isExpr(set)) {
    const expr = asExpr(element, complain);
    if (set.op === "constants") return within(expr, set.ranges);
    if (set.op === "set") return isOneOf(expr, set.members);
  }
  return complain('"in" and "notin" take an expression and a set');
}

export function isOneOf(expr: Expr, members: readonly Expr[]): Expr {
  return anyOf(members.map((member) => apply("eq", expr, member)));
}

export function anyOf(args: readonly Expr[]): Expr {
  return args.length === 0 ? 0 : { op: "or", args };
}

export function allOf(args: readonly Expr[]): Expr {
  return args.length === 0 ? 1 : { op: "and", args };
}
