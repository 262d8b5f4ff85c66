import { bitOf, lowestBit, positionAt, withoutLowestBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { explainAbsent } from "../absences.ts";
import type { SupportFinder } from "./residual-ac3.ts";
import type { TupleTest } from "./tuples.ts";

/** A reason tries at most this many tuples to find the lost values that it can do without. */
const MOST_TRIALS = 512;

/** Finds supports by trying the tuples of the current domains in turn. */
export class ProductScan implements SupportFinder {
  private readonly domains: Int32Array[];
  private readonly sizes: Int32Array;
  private readonly counters: Int32Array;
  private readonly tuple: Int32Array;
  private readonly needed: Int32Array;
  private trialsLeft = 0;

  constructor(
    store: Store,
    private readonly scope: readonly Var[],
    private readonly allows: TupleTest,
  ) {
    this.domains = scope.map((x) => new Int32Array(store.size(x)));
    this.sizes = new Int32Array(scope.length);
    this.counters = new Int32Array(scope.length);
    this.tuple = new Int32Array(scope.length);
    this.needed = new Int32Array(scope.reduce((most, x) => Math.max(most, store.wordCount(x)), 0));
  }

  refresh(store: Store): void {
    const { scope, domains, sizes } = this;
    for (let column = 0; column < scope.length; column++)
      sizes[column] = store.listPositions(scope[column], domains[column], 0);
  }

  find(_store: Store, column: number, position: number): Int32Array | undefined {
    return this.scan(column, position);
  }

  /** The other variables' lost values, less those that would give no support if they came back. */
  explain({ x, value }: Fact, because: Explanation): void {
    const { scope, domains, sizes } = this;
    const held = scope.indexOf(x);
    for (let column = 0; column < scope.length; column++) if (column !== held) this.readPast(because, column);
    domains[held][0] = because.layouts.positionOf(x, value);
    sizes[held] = 1;
    this.trialsLeft = MOST_TRIALS;
    for (let column = 0; column < scope.length; column++) if (column !== held) this.widen(because, column);
  }

  private readPast(because: Explanation, column: number): void {
    const x = this.scope[column];
    let size = 0;
    for (let at = 0, count = because.layouts.wordCount(x); at < count; at++) {
      for (let rest = because.word(x, at); rest !== 0; rest = withoutLowestBit(rest))
        this.domains[column][size++] = positionAt(at, lowestBit(rest));
    }
    this.sizes[column] = size;
  }

  /** Gives a column back the lost values that it can have, and names the others. */
  private widen(because: Explanation, column: number): void {
    const { sizes, needed } = this;
    const x = this.scope[column];
    let tuples = 1;
    for (let other = 0; other < sizes.length; other++) if (other !== column) tuples *= sizes[other];
    for (let at = 0, count = because.layouts.wordCount(x); at < count; at++) {
      needed[at] = because.rootWord(x, at) & ~because.word(x, at);
      for (let rest = needed[at]; rest !== 0 && tuples <= this.trialsLeft; rest = withoutLowestBit(rest)) {
        const position = positionAt(at, lowestBit(rest));
        this.trialsLeft -= tuples;
        if (this.scan(column, position) !== undefined) continue;
        needed[at] ^= bitOf(position);
        this.domains[column][sizes[column]++] = position;
      }
    }
    explainAbsent(because, x, needed, 0);
  }

  private scan(column: number, position: number): Int32Array | undefined {
    const { tuple, counters, domains } = this;
    for (let other = 0; other < tuple.length; other++) {
      counters[other] = 0;
      tuple[other] = domains[other][0];
    }
    tuple[column] = position;
    do if (this.allows(tuple)) return tuple;
    while (this.advance(column));
    return undefined;
  }

  private advance(held: number): boolean {
    const { tuple, counters, domains, sizes } = this;
    for (let column = tuple.length - 1; column >= 0; column--) {
      if (column === held) continue;
      const carries = ++counters[column] === sizes[column];
      if (carries) counters[column] = 0;
      tuple[column] = domains[column][counters[column]];
      if (!carries) return true;
    }
    return false;
  }
}
