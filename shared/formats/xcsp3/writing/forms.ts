import {
  STAR,
  type BinPacking,
  type Constraint,
  type ConstraintOf,
  type Extension,
  type Regular,
} from "../../../model/constraint.ts";
import { apply, isVariable } from "../../../model/expression.ts";
import { tag, type Attributes } from "./markup.ts";
import type { Notation } from "./notation.ts";
import { occurrencesOf } from "./stand-ins.ts";

export type WritableKind = Exclude<Constraint["kind"], "custom">;

type Children = readonly (string | false)[];

/** An element's name, content and attributes. */
export type Form<Kind extends WritableKind> = (
  constraint: ConstraintOf<Kind>,
  write: Notation,
) => readonly [string, string | Children, Attributes?];

/** How each kind of constraint is written, once its stand-ins have taken its place. */
export const FORMS: { readonly [Kind in WritableKind]: Form<Kind> } = {
  intension: ({ predicate }, write) => {
    const isBare = typeof predicate === "number" || isVariable(predicate);
    return ["intension", write.expression(isBare ? apply("ne", predicate, 0) : predicate)];
  },
  extension: (table, write) => ["extension", [write.list("list", table.list), tuplesOf(table)]],
  allDifferent: ({ list, except }, write) => ["allDifferent", [write.list("list", list), exceptOf(except)]],
  allDifferentLists: ({ lists, except }, write) => [
    "allDifferent",
    [...lists.map((list) => write.list("list", list)), except.length > 0 && write.rows("except", except)],
  ],
  allEqual: ({ list, except }, write) => ["allEqual", [write.list("list", list), exceptOf(except)]],
  ordered: ({ list, lengths, op }, write) => [
    "ordered",
    [
      write.list("list", list),
      lengths.some((length) => length !== 0) && write.list("lengths", lengths),
      tag("operator", op),
    ],
  ],
  lex: ({ lists, strict }, write) => {
    // A constant limit may only come last.
    const isReversed = lists[0].every((item) => typeof item === "number");
    const operator = `${isReversed ? "g" : "l"}${strict ? "t" : "e"}`;
    const written = (isReversed ? lists.toReversed() : lists).map((list) => write.list("list", list));
    return ["lex", [...written, tag("operator", operator)]];
  },
  precedence: ({ list, values, covered }, write) => [
    "precedence",
    [write.list("list", list), write.list("values", values, { covered: covered || undefined })],
  ],
  regular: (automaton, write) => ["regular", [write.list("list", automaton.list), ...automatonOf(automaton)]],
  sum: ({ list, coeffs, condition }, write) => [
    "sum",
    [
      write.list("list", list),
      coeffs.some((coeff) => coeff !== 1) && write.list("coeffs", coeffs),
      write.condition(condition),
    ],
  ],
  count: ({ list, values, condition }, write) => [
    "count",
    [write.list("list", list), write.list("values", values), write.condition(condition)],
  ],
  cardinality: (constraint, write) => {
    const { list, values, closed } = constraint;
    const occurs = occurrencesOf(constraint) ?? { exact: [] };
    const text = "exact" in occurs ? write.items(occurs.exact) : occurs.spans.join(" ");
    return [
      "cardinality",
      [write.list("list", list), write.list("values", values, { closed }), tag("occurs", text)],
    ];
  },
  nValues: ({ list, except, condition }, write) => [
    "nValues",
    [write.list("list", list), exceptOf(except), write.condition(condition)],
  ],
  extremum: ({ which, list, condition }, write) => [
    `${which}imum`,
    [write.list("list", list), write.condition(condition)],
  ],
  extremumArg: ({ which, list, start, rank, condition }, write) => [
    `${which}imumArg`,
    [write.list("list", list, from(start)), write.condition(condition)],
    { rank },
  ],
  element: ({ list, start, index, condition }, write) => [
    "element",
    [write.list("list", list, from(start)), write.list("index", [index]), write.condition(condition)],
  ],
  elementMatrix: ({ matrix, rowStart, row, columnStart, column, condition }, write) => [
    "element",
    [
      write.rows("matrix", matrix, {
        startRowIndex: rowStart || undefined,
        startColIndex: columnStart || undefined,
      }),
      write.list("index", [row, column]),
      write.condition(condition),
    ],
  ],
  channel: ({ list, start, inverse, inverseStart }, write) => [
    "channel",
    [...new Set([write.list("list", list, from(start)), write.list("list", inverse, from(inverseStart))])],
  ],
  noOverlap: ({ origins, lengths, zeroIgnored }, write) => [
    "noOverlap",
    origins[0].length === 1
      ? [write.list("origins", origins.flat()), write.list("lengths", lengths.flat())]
      : [write.rows("origins", origins), write.rows("lengths", lengths)],
    { zeroIgnored },
  ],
  cumulative: ({ origins, lengths, heights, condition }, write) => [
    "cumulative",
    [
      write.list("origins", origins),
      write.list("lengths", lengths),
      write.list("heights", heights),
      write.condition(condition),
    ],
  ],
  binPacking: (packing, write) => [
    "binPacking",
    [write.list("list", packing.list), write.list("sizes", packing.sizes), loadsOf(packing, write)],
  ],
  circuit: ({ list, start, size }, write) => [
    "circuit",
    [write.list("list", list, from(start)), size !== undefined && write.list("size", [size])],
  ],
};

function from(start: number): Attributes {
  return { startIndex: start || undefined };
}

function exceptOf(values: readonly number[]): string | false {
  return values.length > 0 && tag("except", values.join(" "));
}

function rowsOf(cells: Int32Array, width: number, write: (row: Int32Array) => string): string {
  const rowAt = (_: unknown, row: number): string => write(cells.subarray(row * width, (row + 1) * width));
  return Array.from({ length: cells.length / width }, rowAt).join("");
}

export function tuplesOf({ list, tuples, supports }: Extension): string {
  const text =
    list.length === 1 && !tuples.includes(STAR)
      ? tuples.toSorted().join(" ")
      : rowsOf(
          tuples,
          list.length,
          (row) => `(${Array.from(row, (cell) => (cell === STAR ? "*" : cell)).join(",")})`,
        );
  return tag(supports ? "supports" : "conflicts", text);
}

function automatonOf({ transitions, start, finals }: Regular): Children {
  return [
    tag(
      "transitions",
      rowsOf(transitions, 3, ([source, value, target]) => `(q${source},${value},q${target})`),
    ),
    tag("start", `q${start}`),
    tag("final", finals.map((state) => `q${state}`).join(" ")),
  ];
}

function loadsOf({ start, loads, emptyIgnored }: BinPacking, write: Notation): string {
  if (emptyIgnored) return write.condition(loads[0]);
  for (const [op, name] of [
    ["le", "limits"],
    ["eq", "loads"],
  ]) {
    const operands = loads.flatMap((load) => (load.op === op && "operand" in load ? [load.operand] : []));
    if (start === 0 && operands.length === loads.length) return write.list(name, operands);
  }
  return tag("conditions", loads.map((load) => write.test(load)).join(""), from(start));
}
