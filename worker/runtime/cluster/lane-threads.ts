import type { Slot, SlotOptions } from "../slot.ts";
import { createSlot } from "../thread/thread-slot.ts";

const MOST_THREADS = 4;

/**
 * A lane's threads: one, as a rule. While an attempt cannot yield, because it compiles a huge model or hangs,
 * the lane goes on in a spare.
 */
export class LaneThreads {
  private slots: Slot[];
  /** The model that each stuck thread is busy with. */
  private readonly stuck = new Map<Slot, string>();

  constructor(private readonly options: SlotOptions) {
    this.slots = [createSlot(options)];
  }

  get all(): readonly Slot[] {
    return this.slots;
  }

  isStuck(slot: Slot): boolean {
    return this.stuck.has(slot);
  }

  markStuck(slot: Slot, model: string, until: Promise<void>): void {
    this.stuck.set(slot, model);
    void until.then(() => this.stuck.delete(slot));
  }

  /** A model that has one thread stuck would get the next stuck too, so its attempts wait for the first. */
  slotFor(model: string): Slot {
    const slot =
      this.slots.find((slot) => this.stuck.get(slot) === model) ??
      this.slots.find((slot) => !this.stuck.has(slot));
    if (slot) return slot;
    if (this.slots.length < MOST_THREADS) this.slots.push(createSlot(this.options));
    return this.slots[this.slots.length - 1];
  }

  /** Ends the threads that hold nothing, but for one to take newcomers. */
  retireSpares(inUse: readonly Slot[]): void {
    const ready = this.slots.find((slot) => !this.stuck.has(slot));
    const spares = this.slots.filter(
      (slot) => slot !== ready && !this.stuck.has(slot) && !inUse.includes(slot),
    );
    this.slots = this.slots.filter((slot) => !spares.includes(slot));
    for (const spare of spares) void spare.close();
  }

  async close(): Promise<void> {
    await Promise.all(this.slots.map((slot) => slot.close()));
  }
}
