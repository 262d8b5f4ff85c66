import { createSlot, type Slot, type SlotOptions } from "../../../worker/index.ts";

/** Where a race borrows its threads. */
export type SlotSource = Pick<SlotPool, "isBusy" | "take" | "give">;

/** Keeps threads warm from one race to the next. Races that run at once get threads of their own. */
export class SlotPool {
  private readonly all: Slot[] = [];
  private readonly idle: Slot[] = [];

  constructor(
    private readonly options: SlotOptions = {},
    /** Threads that come back beyond this many are ended. */
    private readonly mostIdle = Infinity,
  ) {}

  /** Whether it has threads, and all of them are taken. */
  get isBusy(): boolean {
    return this.all.length > 0 && this.idle.length === 0;
  }

  /** Starts a thread ahead of the race that will need it. */
  warm(): void {
    this.give(this.take());
  }

  take(): Slot {
    const warm = this.idle.pop();
    if (warm) return warm;
    const slot = createSlot(this.options);
    this.all.push(slot);
    return slot;
  }

  give(slot: Slot): void {
    if (!this.all.includes(slot)) return;
    if (this.idle.length < this.mostIdle) this.idle.push(slot);
    else void this.all.splice(this.all.indexOf(slot), 1)[0].close();
  }

  async close(): Promise<void> {
    this.idle.length = 0;
    await Promise.all(this.all.splice(0).map((slot) => slot.close()));
  }
}
