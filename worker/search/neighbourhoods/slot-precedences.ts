import { Event, Priority, type Propagator, type Watch } from "../../engine/propagator.ts";
import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import { ordered, type Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import type { Cell } from "../../engine/trail.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";
import type { Timetable } from "./structure.ts";

const NO_SLOT = -1;

/** What a watch's tag says, in its low bits. The rest is a slot or an activity. */
const enum News {
  SlotFixed,
  EndsLater,
  StartsSooner,
  GateOpened,
  Bits = 2,
  Mask = 3,
}

/**
 * While the gate is 1, the activity that a fixed slot names ends before the slot's owner starts. This lets a search
 * assume any precedence as a value. The meaning never changes, so clauses that mention slots stay true; and all slots
 * may be 0, so no solution is lost. O(precedences on a task) when one of its bounds moves.
 */
export class SlotPrecedences implements Propagator {
  readonly priority = Priority.Constant;
  private readonly gate: Var;
  private readonly starts: Indices<Var>;
  private readonly lengths: Indices<Var>;
  private readonly slots: Indices<Var>;
  private readonly owners: Int32Array;
  /** An activity's slots are consecutive. */
  private readonly firstSlots: Int32Array;
  /** For each activity, the head of a list of the slots that name it. */
  private readonly namedBy: Cell;
  private readonly nextNaming: Int32Array;

  constructor(store: Store, { activities, gate }: Timetable) {
    this.gate = gate;
    this.starts = indices(activities.map(({ start }) => start.x));
    this.lengths = indices(activities.map(({ length }) => length.x));
    this.slots = indices(activities.flatMap(({ slots }) => slots));
    this.owners = Int32Array.from(activities.flatMap(({ slots }, owner) => slots.map(() => owner)));
    this.firstSlots = new Int32Array(activities.length + 1);
    activities.forEach(({ slots }, i) => (this.firstSlots[i + 1] = this.firstSlots[i] + slots.length));
    this.namedBy = store.trail.newCells(activities.length, NO_SLOT);
    this.nextNaming = new Int32Array(this.slots.length);
  }

  subscribe(watch: Watch): void {
    watch(this.gate, Event.Min, News.GateOpened);
    this.slots.forEach((x, slot) => watch(x as Var, Event.Fixed, (slot << News.Bits) | News.SlotFixed));
    for (let activity = 0; activity < this.starts.length; activity++) {
      const subject = activity << News.Bits;
      watch(this.starts[activity], Event.Min, subject | News.EndsLater);
      watch(this.lengths[activity], Event.Min, subject | News.EndsLater);
      watch(this.starts[activity], Event.Max, subject | News.StartsSooner);
    }
  }

  propagate(store: Store): boolean {
    const isOpen = store.min(this.gate) === 1;
    for (let tag = store.nextChanged(); tag >= 0; tag = store.nextChanged()) {
      const news: News = tag & News.Mask;
      const subject = tag >> News.Bits;
      if (news === News.SlotFixed) this.link(store, subject);
      if (isOpen && !this.react(store, news, subject)) return false;
    }
    return true;
  }

  relax(store: Store, into: Relaxation): void {
    if (store.min(this.gate) === 0) return;
    for (let slot = 0; slot < this.slots.length; slot++) {
      const before = this.namedIn(store, slot);
      const later = this.starts[this.owners[slot]];
      if (before < 0 || !into.moves(later)) continue;
      const length = this.lengths[before];
      into.add(
        [this.gate, this.slots[slot], length],
        [ordered(this.starts[before], later, store.min(length))],
      );
    }
  }

  explain(fact: Fact, because: Explanation): void {
    const slot = this.slots[fact.detail];
    const before = because.min(slot) - 1;
    const length = because.min(this.lengths[before]);
    because.atLeast(this.gate, 1);
    because.minimum(slot);
    because.maximum(slot);
    because.atLeast(this.lengths[before], length);
    if (fact.kind === Atom.AtLeast) because.atLeast(this.starts[before], fact.value - length);
    else because.atMost(this.starts[this.owners[fact.detail]], fact.value + length);
  }

  private link(store: Store, slot: number): void {
    const before = this.namedIn(store, slot);
    if (before < 0) return;
    this.nextNaming[slot] = store.trail.get(this.namedBy + before);
    store.trail.set(this.namedBy + before, slot);
  }

  private react(store: Store, news: News, subject: number): boolean {
    if (news === News.SlotFixed) return this.enforce(store, subject);
    if (news === News.GateOpened) return this.enforceAll(store, 0, this.slots.length);
    if (news === News.StartsSooner)
      return this.enforceAll(store, this.firstSlots[subject], this.firstSlots[subject + 1]);
    for (let slot = store.trail.get(this.namedBy + subject); slot !== NO_SLOT; slot = this.nextNaming[slot])
      if (!this.enforce(store, slot)) return false;
    return true;
  }

  private enforceAll(store: Store, first: number, end: number): boolean {
    for (let slot = first; slot < end; slot++) if (!this.enforce(store, slot)) return false;
    return true;
  }

  private enforce(store: Store, slot: number): boolean {
    const before = this.namedIn(store, slot);
    if (before < 0) return true;
    const earlier = this.starts[before];
    const later = this.starts[this.owners[slot]];
    const length = store.min(this.lengths[before]);
    return (
      store.setMin(later, store.min(earlier) + length, slot) &&
      store.setMax(earlier, store.max(later) - store.min(this.lengths[before]), slot)
    );
  }

  /** Negative if the slot names no activity yet. */
  private namedIn(store: Store, slot: number): number {
    return store.isFixed(this.slots[slot]) ? store.min(this.slots[slot]) - 1 : -1;
  }
}
