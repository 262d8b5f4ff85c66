/** The global constraints that list what is allowed: by rows, or as the paths of an automaton. */
import { LIMITS, TABLE_TOO_LARGE } from "../../../formats/limits.ts";
import { STAR } from "../../constraint.ts";
import { Call } from "../call.ts";
import { GlobalConstraint, type BoolExpr, type IntLike } from "../expressions.ts";
import { allOf, anyOf, combine, constant, type Term } from "../terms/term.ts";
import { reifiable } from "./decomposition.ts";

/** Rows of values. `"*"` stands for any value. */
export type Tuples = readonly (readonly (number | "*")[])[];

/** A finite automaton, whose states are any strings or integers. It need not be deterministic. */
export interface Automaton {
  readonly start: string | number;
  readonly accepting: readonly (string | number)[];
  readonly transitions: readonly (readonly [from: string | number, value: number, to: string | number])[];
}

/** The array last made from each of the user's. Constraints that share one are compiled and stored once. */
const packed = new WeakMap<object, Int32Array>();

function shared(source: object, cells: readonly number[]): Int32Array {
  const earlier = packed.get(source);
  if (earlier?.length === cells.length && cells.every((cell, i) => cell === earlier[i])) return earlier;
  const fresh = Int32Array.from(cells);
  packed.set(source, fresh);
  return fresh;
}

/** The items' values are one of the rows. */
export function table(items: readonly IntLike[], rows: Tuples): BoolExpr {
  return extension(new Call("table"), items, rows, true);
}

/** The items' values are none of the rows. */
export function forbidden(items: readonly IntLike[], rows: Tuples): BoolExpr {
  return extension(new Call("forbidden"), items, rows, false);
}

function extension(call: Call, items: unknown, given: Tuples, supports: boolean): BoolExpr {
  const list = call.filled(call.operands(items, "items"), "items");
  if (Array.isArray(given) && given.length * list.length > LIMITS.tableCells) call.fail(TABLE_TOO_LARGE);
  const cellOf = (cell: unknown, name: string): number => (cell === "*" ? STAR : call.integer(cell, name));
  const rows = call.list(given, "rows", (row, name) =>
    call.matching(call.list(row, name, cellOf), name, list, "items"),
  );
  const tuples = shared(given, rows.flat());
  const matches = (row: readonly number[]): Term =>
    allOf(row.flatMap((cell, i) => (cell === STAR ? [] : [combine("eq", list[i], constant(cell))])));
  return reifiable(
    list,
    (lower) => ({ kind: "extension", list: list.map(lower), tuples, supports }),
    () => (supports ? [anyOf(rows.map(matches))] : rows.map((row) => combine("not", matches(row)))),
  );
}

/** The items spell a path from the automaton's start to an accepting state. A decision diagram is such an automaton. */
export function regular(items: readonly IntLike[], automaton: Automaton): GlobalConstraint {
  const call = new Call("regular");
  const list = call.operands(items, "items");
  call.options(automaton, ["start", "accepting", "transitions"], "automaton");
  const states = new Map<unknown, number>();
  const numbered = (state: unknown, name: string): number => {
    if (typeof state !== "string" && !Number.isInteger(state))
      call.refuse(name, "a string or an integer", state);
    if (!states.has(state)) states.set(state, states.size);
    return states.get(state) as number;
  };
  const triples = call.list(automaton.transitions, "transitions", (step, name) => {
    if (!Array.isArray(step) || step.length !== 3) return call.fail(`${name} must be [from, value, to]`);
    return [
      numbered(step[0], `${name}[0]`),
      call.integer(step[1], `${name}[1]`),
      numbered(step[2], `${name}[2]`),
    ];
  });
  const known = (state: unknown, name: string): number =>
    states.get(state) ?? call.refuse(name, "a state of some transition", state);
  const start = known(automaton.start, "start");
  const finals = [...new Set(call.list(automaton.accepting, "accepting", known))];
  const transitions = shared(automaton.transitions, triples.flat());
  return new GlobalConstraint(call.owner, (lower) => ({
    kind: "regular",
    list: list.map(lower),
    stateCount: states.size,
    transitions,
    start,
    finals,
  }));
}
