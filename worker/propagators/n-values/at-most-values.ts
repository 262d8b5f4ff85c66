import { hasBit, setBit } from "../../engine/bits.ts";
import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Notebook } from "../../engine/reasons/notebook.ts";
import { SparseSet } from "../../engine/sparse-set.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import type { Quota } from "../counting/quota.ts";
import { Evidence, findingOf, NO_ITEM, type Finding } from "../value-graph/evidence.ts";
import { addRow, fillSet, firstCommon, sizeOfSet } from "../value-graph/rows.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";
import type { HittingBound } from "./hitting-bound.ts";

/**
 * The items take at most as many distinct values, excepted ones aside, as the quota says (Bessiere, Hebrard,
 * Hnich, Kiziltan and Walsh, "Filtering algorithms for the NValue constraint", 2005). Domain consistency is
 * NP-hard. This counts the values of the fixed items, and adds a bound on the new values that the *needy* items
 * call for: those that can take no counted or excepted value. O(n × words) and the cost of the bound.
 */
export class AtMostValues implements Propagator, Finding {
  readonly priority = Priority.Quadratic;
  private readonly open: SparseSet;
  /** The set of values that cost nothing more: the excepted ones, and those of the items that left `open`. */
  private readonly paid: Cell;
  private readonly exceptedCount: number;
  private readonly allowed: Int32Array;
  private readonly wanted: Int32Array;
  private readonly needy: Int32Array;
  private needyCount = 0;
  /** The bound on the needy items. */
  private extra = 0;
  private readonly evidence = new Evidence(this);
  private readonly excepted: Int32Array;
  private readonly noted: Int32Array;
  /** The value of each item that has left `open`. */
  private readonly numbers: Int32Array;

  constructor(
    store: Store,
    private readonly graph: ValueGraph,
    except: readonly number[],
    private readonly quota: Quota,
    private readonly bound: HittingBound,
  ) {
    this.open = new SparseSet(store.trail, graph.items.length);
    this.allowed = graph.setOf(except);
    this.excepted = this.allowed.slice();
    this.noted = this.allowed.slice();
    this.exceptedCount = sizeOfSet(this.allowed);
    this.paid = store.trail.newCells(graph.words, 0);
    store.trail.cells.set(this.allowed, this.paid);
    this.wanted = new Int32Array(graph.words);
    this.numbers = new Int32Array(graph.items.length);
    this.needy = new Int32Array(graph.items.length);
  }

  subscribe(watch: Watch): void {
    this.graph.items.watchAll(watch, Event.Any);
    this.quota.watch(watch, Event.Max);
  }

  propagate(store: Store): boolean {
    const { quota, open, graph, allowed, evidence } = this;
    const used = this.countUsed(store);
    const ceiling = used + this.findNeedy(store);
    if (ceiling < quota.max(store) && (quota.isConstant || ceiling <= quota.min(store))) return true;
    this.extra = this.needyCount > 0 ? this.bound.measure(this.needy, this.needyCount) : 0;
    const least = used + this.extra;
    evidence.startRun();
    if (quota.isRaisedBy(store, least) && !quota.raise(store, least, evidence.detailFor(store, NO_ITEM)))
      return false;
    if (least < quota.max(store)) return true;
    if (this.needyCount > 0) this.bound.allow(allowed);
    for (let at = open.size - 1; at >= 0; at--)
      if (!graph.keep(store, open.members[at], allowed, 0, evidence)) return false;
    return this.needyCount > 0 || store.retire();
  }

  /** The domains of the noted items. Where each of them stands for one value, a weaker bound needs fewer. */
  explain(fact: Fact, because: Explanation): void {
    const { notebook } = because;
    const { quota } = this;
    const note = findingOf(fact, because);
    let count = notebook.length(note) - 1;
    if (fact.kind === Atom.Differs) quota.explainAtMost(because, quota.pastMax(because));
    else {
      const needed = fact.kind === Atom.AtLeast ? fact.value : quota.most + 1;
      if (needed <= notebook.read(note, count)) count = needed;
    }
    for (let at = 0; at < count; at++) because.domain(this.graph.items.variables[notebook.read(note, at)]);
  }

  /**
   * The earliest item fixed to each counted value, then the needy items that the bound rests on. Last comes how
   * many of them, from the first on, share no value.
   */
  writeTo(notebook: Notebook): void {
    const { disjointItems } = this.bound;
    const used = this.writeUsers(notebook);
    const support = disjointItems ?? this.needy;
    const count = disjointItems ? this.extra : this.needyCount;
    for (let at = 0; at < count; at++) notebook.write(support[at]);
    notebook.write(used + (disjointItems ? count : 0));
  }

  private writeUsers(notebook: Notebook): number {
    const { open, noted, numbers } = this;
    let count = 0;
    noted.set(this.excepted);
    for (let at = numbers.length - 1; at >= open.size; at--) {
      const i = open.members[at];
      if (hasBit(noted, 0, numbers[i])) continue;
      setBit(noted, 0, numbers[i]);
      notebook.write(i);
      count++;
    }
    return count;
  }

  /** Leaves the paid values in `allowed`. */
  private countUsed(store: Store): number {
    const { open, graph, allowed, paid } = this;
    const { trail } = store;
    for (let w = 0; w < allowed.length; w++) allowed[w] = trail.get(paid + w);
    for (let at = open.size - 1; at >= 0; at--) {
      const i = open.members[at];
      if (!graph.items.isFixed(store, i)) continue;
      this.numbers[i] = graph.numberOf(graph.items.min(store, i));
      setBit(allowed, 0, this.numbers[i]);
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
