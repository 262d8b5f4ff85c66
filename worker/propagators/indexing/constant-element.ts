import { bitOf, lowestBit, positionAt, withoutLowestBit, wordOf } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import { opposite, type AtomLiteral, type ClauseSink } from "../../engine/reasons/clause-sink.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { affordsClauses } from "../clause-budget.ts";
import { SupportedPositions } from "../supported-positions.ts";
import { firstTargetCut, lastTargetCut, NO_TARGET, type LookupTable } from "./lookup-table.ts";

/** A result with more positions is taken for a quantity, whose bounds are what reasons will ask about. */
const MOST_UNORDERED_RESULTS = 16;

/** Under learning, an index with up to this many values is quicker as clauses. */
const MOST_CLAUSAL_INDICES = 48;

/**
 * `result = values[index]` (Van Hentenryck and Carillon, 1988), where an entry of the table is a position of
 * the index. Domain consistent, O(indices) a run; when only the index has changed and results are few, it
 * checks one residual support for each instead. The two variables differ and have bits.
 */
export class ConstantElement implements Propagator {
  readonly priority = Priority.Constant;
  readonly idempotent = true;
  private readonly supported: SupportedPositions;
  /** For each position of the result, where in its sources it last had a support. */
  private readonly residues: Int32Array;

  constructor(
    store: Store,
    private readonly index: Var,
    private readonly table: LookupTable,
    private readonly result: Var,
  ) {
    this.supported = new SupportedPositions(store, result);
    this.residues = table.sources.starts.slice();
  }

  subscribe(watch: Watch): void {
    watch(this.index, Event.Any);
    watch(this.result, Event.Any, 0);
  }

  /** Each index implies its result, and each result one of its indices. */
  toClauses(store: Store, sink: ClauseSink): boolean {
    const { index, result } = this;
    if (!affordsClauses(store)) return false;
    if (store.positionCount(index) > MOST_CLAUSAL_INDICES || store.size(result) > MOST_UNORDERED_RESULTS)
      return false;
    const { targets, sources } = this.table;
    const picks = (position: number): AtomLiteral => sink.equals(index, store.valueAt(index, position));
    targets.forEach((target, position) => {
      const outcomes = target === NO_TARGET ? [] : [sink.equals(result, store.valueAt(result, target))];
      sink.add([opposite(picks(position)), ...outcomes]);
    });
    for (let value = store.min(result); value <= store.max(result); value = store.next(result, value)) {
      const target = store.positionOf(result, value);
      const positions = sources.items.subarray(sources.starts[target], sources.starts[target + 1]);
      sink.add([sink.differs(result, value), ...Array.from(positions, picks)]);
    }
    return true;
  }

  propagate(store: Store): boolean {
    const { index, result } = this;
    const resultChanged = store.nextChanged() >= 0;
    if (store.isFixed(index)) {
      const target = this.table.targets[store.minPosition(index)];
      return target !== NO_TARGET && store.fix(result, store.valueAt(result, target)) && store.retire();
    }
    const scans = resultChanged || store.size(index) <= 2 * store.size(result);
    if (!(scans ? this.scanIndices(store) : this.checkResidues(store))) return false;
    return !store.isFixed(result) || store.retire();
  }

  explain(fact: Fact, because: Explanation): void {
    const { index, result } = this;
    const { layouts } = because;
    if (fact.kind === Atom.Equals || fact.kind === Atom.False) return because.value(index);
    if (fact.x === index) {
      const target = this.table.targets[layouts.positionOf(index, fact.value)];
      if (target !== NO_TARGET) because.differs(result, layouts.valueAt(result, target));
      return;
    }
    if (fact.kind === Atom.AtLeast) because.minimum(result);
    else if (fact.kind === Atom.AtMost) because.maximum(result);
    for (let at = firstTargetCut(fact, because), last = lastTargetCut(fact, because); at <= last; at++)
      this.explainTarget(because, at);
  }

  private explainTarget(because: Explanation, target: number): void {
    const { index, result } = this;
    const { starts, items } = this.table.sources;
    const { layouts } = because;
    const value = layouts.valueAt(result, target);
    if (!because.contains(result, value)) return because.differs(result, value);
    for (let at = starts[target], end = starts[target + 1]; at < end; at++)
      because.differs(index, layouts.valueAt(index, items[at]));
  }

  private scanIndices(store: Store): boolean {
    const { index, result, supported } = this;
    const { targets } = this.table;
    supported.clear(store);
    for (
      let at = wordOf(store.minPosition(index)), last = wordOf(store.maxPosition(index));
      at <= last;
      at++
    ) {
      let unsupported = 0;
      for (let rest = store.word(index, at); rest !== 0; rest = withoutLowestBit(rest)) {
        const bit = lowestBit(rest);
        const target = targets[positionAt(at, bit)];
        if (target !== NO_TARGET && store.hasPosition(result, target)) supported.add(target);
        else unsupported |= bitOf(bit);
      }
      if (!store.removeBits(index, at, unsupported)) return false;
    }
    if (store.notebook !== undefined && store.positionCount(result) > MOST_UNORDERED_RESULTS)
      supported.tightenBounds(store);
    return supported.removeOthers(store);
  }

  private checkResidues(store: Store): boolean {
    const { result } = this;
    for (
      let at = wordOf(store.minPosition(result)), last = wordOf(store.maxPosition(result));
      at <= last;
      at++
    ) {
      let unsupported = 0;
      for (let rest = store.word(result, at); rest !== 0; rest = withoutLowestBit(rest)) {
        const bit = lowestBit(rest);
        if (!this.hasSource(store, positionAt(at, bit))) unsupported |= bitOf(bit);
      }
      if (!store.removeBits(result, at, unsupported)) return false;
    }
    return true;
  }

  /** The first run is a scan, which leaves only targets that have sources. */
  private hasSource(store: Store, target: number): boolean {
    const { index, residues } = this;
    const { starts, items } = this.table.sources;
    if (store.hasPosition(index, items[residues[target]])) return true;
    for (let at = starts[target], end = starts[target + 1]; at < end; at++) {
      if (!store.hasPosition(index, items[at])) continue;
      residues[target] = at;
      return true;
    }
    return false;
  }
}
