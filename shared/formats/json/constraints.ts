import * as v from "valibot";
import {
  STAR,
  type Constraint,
  type ConstraintOf,
  type Origin,
  type Regular,
} from "../../model/constraint.ts";
import { LIMITS, TOO_MANY_STATES } from "../limits.ts";
import {
  byKey,
  CONSTANT,
  NATURAL,
  record,
  such,
  VALUE,
  type Fields,
  type Parts,
  type Schema,
} from "./parts.ts";

type Kind = Exclude<Constraint["kind"], "custom">;
type Rule<Shape> = readonly [holds: (constraint: Shape) => boolean, fault: string];

const ofOneLength = (lists: readonly (readonly unknown[])[]): boolean =>
  lists.every(({ length }) => length === lists[0].length);

function isAutomaton({ stateCount, transitions, start, finals }: Regular): boolean {
  const isState = (state: number): boolean => state >= 0 && state < stateCount;
  const areSteps = transitions.every((cell, i) => (i % 3 === 1 ? cell !== STAR : isState(cell)));
  return transitions.length % 3 === 0 && areSteps && isState(start) && finals.every(isState);
}

/** What must hold between a constraint's fields, and the solver takes on trust. */
const RULES: { readonly [Each in Kind]?: Rule<ConstraintOf<Each>> } = {
  extension: [
    ({ list, tuples }) => tuples.length % list.length === 0,
    "the list must not be empty, and the table must be whole rows of its length",
  ],
  sum: [({ list, coeffs }) => ofOneLength([list, coeffs]), "list and coeffs must have one length"],
  allDifferentLists: [
    ({ lists, except }) => ofOneLength([...lists, ...except]),
    "the lists and the exceptions must have one length",
  ],
  ordered: [
    ({ list, lengths }) => lengths.length === Math.max(0, list.length - 1),
    "there must be a length for each item but the last",
  ],
  lex: [({ lists }) => ofOneLength(lists), "the lists must have one length"],
  precedence: [({ values }) => new Set(values).size === values.length, "the values must all differ"],
  regular: [
    isAutomaton,
    "the transitions must be triples of from, value and to, and every state must be below stateCount",
  ],
  cardinality: [
    ({ values, occurs }) => ofOneLength([values, occurs]),
    "values and occurs must have one length",
  ],
  elementMatrix: [({ matrix }) => ofOneLength(matrix), "the rows must have one length"],
  noOverlap: [
    ({ origins, lengths }) => ofOneLength([origins, lengths]) && ofOneLength([...origins, ...lengths]),
    "origins and lengths must be matrices of one shape",
  ],
  cumulative: [
    ({ origins, lengths, heights }) => ofOneLength([origins, lengths, heights]),
    "origins, lengths and heights must have one length",
  ],
  binPacking: [({ list, sizes }) => ofOneLength([list, sizes]), "list and sizes must have one length"],
};

function fieldsByKind({ expr, condition, table }: Parts): {
  readonly [Each in Kind]: Fields<Omit<ConstraintOf<Each>, "kind" | keyof Origin>>;
} {
  const list = v.array(expr);
  const lists = v.array(list);
  const except = v.array(CONSTANT);
  const which = v.picklist(["min", "max"]);
  const flag = v.boolean();
  const start = VALUE;
  const stateCount = such(NATURAL, (count) => count <= LIMITS.states, TOO_MANY_STATES);
  return {
    intension: { predicate: expr },
    extension: { list, tuples: table, supports: flag },
    allDifferent: { list, except },
    sum: { list, coeffs: list, condition },
    allDifferentLists: { lists, except: v.array(except) },
    allEqual: { list, except },
    ordered: { list, lengths: list, op: v.picklist(["lt", "le", "ge", "gt"]) },
    lex: { lists, strict: flag },
    precedence: { list, values: v.array(CONSTANT), covered: flag },
    regular: { list, stateCount, transitions: table, start: NATURAL, finals: v.array(NATURAL) },
    count: { list, values: list, condition },
    cardinality: { list, values: list, occurs: v.array(condition), closed: flag },
    nValues: { list, except, condition },
    extremum: { which, list, condition },
    extremumArg: { which, list, start, rank: v.picklist(["first", "last", "any"]), condition },
    element: { list, start, index: expr, condition },
    elementMatrix: { matrix: lists, rowStart: start, row: expr, columnStart: start, column: expr, condition },
    channel: { list, start, inverse: list, inverseStart: start },
    noOverlap: { origins: lists, lengths: lists, zeroIgnored: flag },
    cumulative: { origins: list, lengths: list, heights: list, condition },
    binPacking: { list, sizes: v.array(CONSTANT), start, loads: v.array(condition), emptyIgnored: flag },
    circuit: { list, start, size: v.optional(expr) },
  };
}

export function constraintSchema(parts: Parts): Schema<Constraint> {
  const origin: Fields<Origin> = { name: v.optional(v.string()), line: v.optional(NATURAL) };
  const schemas = Object.entries(fieldsByKind(parts)).map(([kind, fields]): [string, Schema<Constraint>] => {
    const schema = record<object>({ kind: v.literal(kind), ...fields, ...origin }) as Schema<Constraint>;
    const rule = RULES[kind as Kind] as Rule<Constraint> | undefined;
    return [kind, rule ? such(schema, ...rule) : schema];
  });
  return v.lazy(byKey("kind", Object.fromEntries(schemas)));
}
