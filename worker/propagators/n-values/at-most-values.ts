import { setBit } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import { SparseSet } from "../../engine/sparse-set.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import type { Quota } from "../counting/quota.ts";
import { addRow, fillSet, firstCommon, sizeOfSet } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";
import type { HittingBound } from "./hitting-bound.ts";

/**
 * The items take at most as many distinct values, excepted ones aside, as the quota says (Bessiere, Hebrard,
 * Hnich, Kiziltan and Walsh, "Filtering algorithms for the NValue constraint", 2005). Domain consistency is
 * NP-hard. This counts the values of the fixed items, and adds a bound on the new values that the *needy* items
 * call for: those that can take no counted or excepted value. O(n × words) and the cost of the bound.
 */
export class AtMostValues implements Propagator {
  readonly priority = Priority.Quadratic;
  private readonly open: SparseSet;
  /** The set of values that cost nothing more: the excepted ones, and those of the items that left `open`. */
  private readonly paid: Cell;
  private readonly exceptedCount: number;
  private readonly allowed: Int32Array;
  private readonly wanted: Int32Array;
  private readonly needy: Int32Array;
  private needyCount = 0;

  constructor(
    store: Store,
    private readonly graph: ValueGraph,
    except: readonly number[],
    private readonly quota: Quota,
    private readonly bound: HittingBound,
  ) {
    this.open = new SparseSet(store.trail, graph.items.length);
    this.allowed = graph.setOf(except);
    this.exceptedCount = sizeOfSet(this.allowed);
    this.paid = store.trail.newCells(graph.words, 0);
    store.trail.cells.set(this.allowed, this.paid);
    this.wanted = new Int32Array(graph.words);
    this.needy = new Int32Array(graph.items.length);
  }

  subscribe(watch: Watch): void {
    this.graph.items.watchAll(watch, Event.Any);
    this.quota.watch(watch, Event.Max);
  }

  propagate(store: Store): boolean {
    const { quota, open, graph, allowed } = this;
    const used = this.countUsed(store);
    const ceiling = used + this.findNeedy(store);
    if (ceiling < quota.max(store) && (quota.isConstant || ceiling <= quota.min(store))) return true;
    const least = used + (this.needyCount > 0 ? this.bound.measure(this.needy, this.needyCount) : 0);
    if (!quota.raise(store, least)) return false;
    if (least < quota.max(store)) return true;
    if (this.needyCount > 0) this.bound.allow(allowed);
    for (let at = open.size - 1; at >= 0; at--)
      if (!graph.keep(store, open.members[at], allowed, 0)) return false;
    return this.needyCount > 0 || store.retire();
  }

  /** Leaves the paid values in `allowed`. */
  private countUsed(store: Store): number {
    const { open, graph, allowed, paid } = this;
    const { trail } = store;
    for (let w = 0; w < allowed.length; w++) allowed[w] = trail.get(paid + w);
    for (let at = open.size - 1; at >= 0; at--) {
      const i = open.members[at];
      if (!graph.items.isFixed(store, i)) continue;
      setBit(allowed, 0, graph.numberOf(graph.items.min(store, i)));
      open.remove(i);
    }
    for (let w = 0; w < allowed.length; w++)
      if (allowed[w] !== trail.get(paid + w)) trail.set(paid + w, allowed[w]);
    return sizeOfSet(allowed) - this.exceptedCount;
  }

  /** Gives a number that no bound on the needy items passes: what hitting them by equal fractions would cost. */
  private findNeedy(store: Store): number {
    const { open, graph, wanted } = this;
    let smallest = graph.values.length;
    this.needyCount = 0;
    fillSet(wanted, 0);
    for (let at = open.size - 1; at >= 0; at--) {
      const i = open.members[at];
      const row = graph.read(store, i);
      if (firstCommon(graph.rows, row, this.allowed) >= 0) continue;
      this.needy[this.needyCount++] = i;
      addRow(wanted, graph.rows, row);
      smallest = Math.min(smallest, store.size(graph.items.variables[i]));
    }
    return Math.min(this.needyCount, Math.ceil(sizeOfSet(wanted) / smallest));
  }
}
