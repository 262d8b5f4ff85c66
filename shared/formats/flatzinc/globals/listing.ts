import { intersectionOf, MAX_VALUE, MIN_VALUE, type Ranges } from "../../../model/ranges.ts";
import { LIMITS, TOO_MANY_STATES } from "../../limits.ts";
import type { Call, Predicate, Predicates } from "../predicate.ts";
import { Derived, requireSameLength, rowCount } from "./arguments.ts";

export const LISTING: Predicates = {
  mistral_table: { arity: 2, translate: table },
  mistral_dfa: automaton(
    (call) => call.ints(3),
    (_, next) => (next === FAILING_STATE ? [] : [next]),
  ),
  mistral_nfa: automaton(
    (call) => call.sets(3),
    (call, set) => call.listed(set),
  ),
  mistral_mdd: { arity: 5, translate: mdd },
};

/** MiniZinc numbers states and nodes from 1, and keeps 0 for these. */
const FAILING_STATE = 0;
const TERMINAL_NODE = 0;
const ROOT_NODE = 1;
const ANY_VALUE: Ranges = [[MIN_VALUE, MAX_VALUE]];

const tables = new Derived<Int32Array>();
const automata = new Derived<Int32Array>();

function table(call: Call): void {
  const [list, cells] = [call.exprs(0), call.ints(1)];
  if (list.length === 0) call.fail("a table needs at least one column");
  const tuples = tables.get(cells, [list.length], () => possibleRows(call, cells, list.length));
  call.post({ kind: "extension", list, tuples, supports: true });
}

function isValue(value: number): boolean {
  return value >= MIN_VALUE && value <= MAX_VALUE;
}

/** Leaves out a row with a value that no variable takes, which 32 bits would turn into another. */
function possibleRows(call: Call, cells: readonly number[], width: number): Int32Array {
  const tuples = new Int32Array(rowCount(call, cells, width) * width);
  let length = 0;
  for (let first = 0; first < cells.length; first += width) {
    const row = cells.slice(first, first + width);
    if (!row.every(isValue)) continue;
    tuples.set(row, length);
    length += width;
  }
  return tuples.slice(0, length);
}

/** State 0 comes on top of those that MiniZinc counts. */
function stateCountFor(call: Call, last: number): number {
  return last < LIMITS.states ? last + 1 : call.fail(TOO_MANY_STATES);
}

function checkedState(call: Call, state: number, first: number, last: number): number {
  if (state < first || state > last) call.fail(`state ${state} is not in ${first}..${last}`);
  return state;
}

/** The table has a row for each state, and a column for each symbol. */
function automaton<Cell>(
  cellsOf: (call: Call) => readonly Cell[],
  targetsOf: (call: Call, cell: Cell) => readonly number[],
): Predicate {
  return {
    arity: 6,
    translate(call: Call): void {
      const [states, firstSymbol, cells] = [call.int(1), call.int(2), cellsOf(call)];
      const state = (number: number): number => checkedState(call, number, 1, states);
      const symbols = rowCount(call, cells, states);
      const triplesOf = (cell: Cell, at: number): number[] => {
        const [from, symbol] = [1 + Math.floor(at / symbols), firstSymbol + (at % symbols)];
        return isValue(symbol) ? targetsOf(call, cell).flatMap((to) => [from, symbol, state(to)]) : [];
      };
      call.post({
        kind: "regular",
        list: call.exprs(0),
        stateCount: stateCountFor(call, states),
        transitions: automata.get(cells, [states, firstSymbol], () =>
          Int32Array.from(cells.flatMap(triplesOf)),
        ),
        start: state(call.int(4)),
        finals: call.listed(call.set(5)).map(state),
      });
    },
  };
}

function mdd(call: Call): void {
  const [nodes, sources, labels, targets] = [call.int(1), call.ints(2), call.sets(3), call.ints(4)];
  requireSameLength(call, sources, labels, targets);
  const node = (number: number): number => checkedState(call, number, TERMINAL_NODE, nodes);
  const triples = labels.flatMap((label, edge) => {
    const [from, to] = [node(sources[edge]), node(targets[edge])];
    return call.listed(intersectionOf(label, ANY_VALUE)).flatMap((value) => [from, value, to]);
  });
  call.post({
    kind: "regular",
    list: call.exprs(0),
    stateCount: stateCountFor(call, nodes),
    transitions: Int32Array.from(triples),
    start: node(ROOT_NODE),
    finals: [TERMINAL_NODE],
  });
}
