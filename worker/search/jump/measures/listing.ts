import { STAR, type Extension, type Regular } from "../../../../shared/model/constraint.ts";
import { Measure, type Gauge, type Meter } from "../gauge.ts";

const MOST_CELLS = 1 << 16;

/** A mark for each pair of values that is a row, over the span of a table of two columns. */
export interface Grid {
  readonly least: number;
  readonly span: number;
  readonly marks: Uint8Array;
}

/** Nothing for a table that is too wide or too thin for it, as one with a star is. */
export function gridOf(tuples: Int32Array): Grid | undefined {
  const least = tuples.reduce((a, b) => Math.min(a, b), Infinity);
  const span = tuples.reduce((most, value) => Math.max(most, value - least + 1), 0);
  if (least === STAR || span ** 2 > Math.min(MOST_CELLS, 64 * tuples.length)) return undefined;
  const marks = new Uint8Array(span ** 2);
  for (let at = 0; at < tuples.length; at += 2)
    marks[(tuples[at] - least) * span + tuples[at + 1] - least] = 1;
  return { least, span, marks };
}

/** 1 if a table of two columns is violated. O(1). */
export class PairViolation extends Measure {
  constructor(
    pair: readonly Gauge[],
    private readonly grid: Grid,
    private readonly supports: boolean,
  ) {
    super(pair, 0, 1);
  }

  compute(): number {
    const { least, span, marks } = this.grid;
    const row = this.inputs[0].value - least;
    const column = this.inputs[1].value - least;
    const isListed =
      row >= 0 && row < span && column >= 0 && column < span && marks[row * span + column] === 1;
    return isListed === this.supports ? 0 : 1;
  }
}

/** How many items must change to make an allowed row; or 1 on a forbidden row. O(rows). */
export class RowDistance extends Measure {
  constructor(
    private readonly meter: Meter,
    items: readonly Gauge[],
    private readonly table: Extension,
  ) {
    super(items, 0, items.length);
  }

  compute(): number {
    const { inputs } = this;
    const { tuples, supports } = this.table;
    let fewest = supports ? inputs.length : 1;
    for (let start = 0; start < tuples.length && fewest > 0; start += inputs.length) {
      let differing = 0;
      let column = 0;
      for (; column < inputs.length && differing < fewest; column++) {
        const cell = tuples[start + column];
        if (cell !== inputs[column].value && cell !== STAR) differing++;
      }
      this.meter.work += (column + 3) >> 2;
      fewest = differing;
    }
    return supports ? fewest : 1 - fewest;
  }
}

/** How many items must change to spell an accepted word; one more than all, if none is. O(items × transitions). */
export class WordDistance extends Measure {
  /** For each state, the fewest changes that lead to it. */
  private reached: Int32Array;
  private next: Int32Array;

  constructor(
    private readonly meter: Meter,
    items: readonly Gauge[],
    private readonly automaton: Regular,
  ) {
    super(items, 0, items.length + 1);
    this.reached = new Int32Array(automaton.stateCount);
    this.next = new Int32Array(automaton.stateCount);
  }

  compute(): number {
    const { transitions, start, finals } = this.automaton;
    this.meter.work += this.inputs.length * (1 + (transitions.length >> 4));
    this.reached.fill(this.high)[start] = 0;
    for (const { value } of this.inputs) this.read(value);
    let fewest = this.high;
    for (const state of finals) fewest = Math.min(fewest, this.reached[state]);
    return fewest;
  }

  private read(letter: number): void {
    const { reached, next } = this;
    const { transitions } = this.automaton;
    next.fill(this.high);
    for (let at = 0; at < transitions.length; at += 3) {
      const changes = reached[transitions[at]] + Number(transitions[at + 1] !== letter);
      if (changes < next[transitions[at + 2]]) next[transitions[at + 2]] = changes;
    }
    this.reached = next;
    this.next = reached;
  }
}
