import { valuesMeeting } from "../../../model/conditions.ts";
import type { Condition, Regular } from "../../../model/constraint.ts";
import {
  intersectionOf,
  MAX_VALUE,
  MIN_VALUE,
  sizeOf,
  valuesOf,
  type Ranges,
} from "../../../model/ranges.ts";
import { Char, type Scanner } from "../../notation/scanner.ts";
import { scanValue, type Symbols } from "../../notation/tuples.ts";
import type { Fields } from "../fields.ts";
import type { Forms } from "./form.ts";
import { scanRestriction } from "./restrictions.ts";

interface Graph {
  readonly states: ReadonlyMap<string, number>;
  /** The transitions on one value, as triples. */
  readonly transitions: Int32Array;
  /** Those whose label is a set of values. */
  readonly wide: readonly { readonly from: number; readonly label: Ranges; readonly to: number }[];
}

type Ends = Pick<Regular, "start" | "finals">;

export const AUTOMATA: Forms = {
  regular: {
    children: { list: [], transitions: [], start: [], final: [] },
    post: (fields) => postAutomaton(fields, declaredEnds),
  },
  mdd: {
    children: { list: [], transitions: [] },
    post: (fields) => postAutomaton(fields, rootAndTerminals),
  },
};

function postAutomaton(fields: Fields, endsOf: (graph: Graph, fields: Fields) => Ends): void {
  const list = fields.list("list");
  const { graph, start, finals } = fields.parse("transitions", (scanner) => {
    const graph = scanGraph(scanner, fields.context.draft.symbols);
    return { graph, ...endsOf(graph, fields) };
  });
  const transitions =
    graph.wide.length === 0 ? graph.transitions : spelledOut(graph, fields.domainsOf(list), fields);
  const stateCount = Math.max(graph.states.size, start + 1);
  fields.post({ kind: "regular", list, stateCount, transitions, start, finals });
}

function scanGraph(scanner: Scanner, symbols: Symbols): Graph {
  const states = new Map<string, number>();
  const scanState = (): number => {
    const name = scanner.word("a state");
    if (!states.has(name)) states.set(name, states.size);
    return states.get(name) as number;
  };
  const triples: number[] = [];
  const wide: Graph["wide"][number][] = [];
  while (!scanner.isDone()) {
    scanner.expect(Char.Open);
    const from = scanState();
    scanner.expect(Char.Comma);
    const label = scanLabel(scanner, symbols);
    scanner.expect(Char.Comma);
    const to = scanState();
    scanner.expect(Char.Close);
    if (typeof label === "number" && Math.abs(label) <= MAX_VALUE) triples.push(from, label, to);
    else wide.push({ from, label: typeof label === "number" ? [] : label, to });
  }
  return { states, transitions: Int32Array.from(triples), wide };
}

function scanLabel(scanner: Scanner, symbols: Symbols): number | Ranges {
  const isSymbol = symbols.size > 0 && /[\p{L}_]/u.test(String.fromCharCode(scanner.peek()));
  if (isSymbol) return scanValue(scanner, symbols);
  const start = scanner.at;
  const label: Condition = scanRestriction(scanner, []) ?? { op: "notin", ranges: [] };
  if (label.op === "eq" && typeof label.operand === "number") return label.operand;
  return valuesMeeting(label, MIN_VALUE, MAX_VALUE) ?? scanner.expected("a value", start);
}

/** The transitions, with one for each value of a wide label that a variable can take. */
function spelledOut({ transitions, wide }: Graph, alphabet: Ranges, fields: Fields): Int32Array {
  const triples = Array.from(transitions);
  for (const { from, label, to } of wide) {
    const letters = intersectionOf(label, alphabet);
    fields.expand(3 * sizeOf(letters));
    for (const letter of valuesOf(letters)) triples.push(from, letter, to);
  }
  return Int32Array.from(triples);
}

/** A state that no transition mentions is still a state, though only the empty word can end there. */
function declaredEnds({ states }: Graph, fields: Fields): Ends {
  const names = (field: string): string[] => fields.child(field).text.match(/\S+/g) ?? [];
  const [startName] = fields.ofLength("start", names("start"), 1);
  const start = states.get(startName) ?? states.size;
  const finals = names("final").flatMap((name) => (name === startName ? start : (states.get(name) ?? [])));
  return { start, finals: [...new Set(finals)] };
}

function rootAndTerminals({ states, transitions, wide }: Graph, fields: Fields): Ends {
  const roots = new Set(states.values());
  const terminals = new Set(states.values());
  const link = (from: number, to: number): void => {
    terminals.delete(from);
    roots.delete(to);
  };
  for (let at = 0; at < transitions.length; at += 3) link(transitions[at], transitions[at + 2]);
  for (const { from, to } of wide) link(from, to);
  if (states.size === 0) return { start: 0, finals: [] };
  if (roots.size !== 1) fields.fail(`the diagram has ${roots.size} roots instead of one`);
  return { start: [...roots][0], finals: [...terminals] };
}
