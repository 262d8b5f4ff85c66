import { MODEL_VERSION } from "../../../shared/model/model.ts";
import { encodeModel } from "../../../shared/protocol/codec/model-codec.ts";
import { createSlot, type Slot } from "../../../worker/index.ts";
import type { SlotSource } from "../../race/local/slot-pool.ts";

const WARM_UP_KEY = "warm-up";
const WARM_UP_MODEL = encodeModel({
  version: MODEL_VERSION,
  variables: [{ name: "x", domain: [[0, 1]] }],
  constraints: [],
});

/** Slots that one run has to itself. */
export interface Lease extends SlotSource {
  /** Resolves once the race has given back all that it took: a stopped attempt may take a moment to leave. */
  end(): Promise<void>;
}

/** Lends slots whose threads are up and idle, so that no run pays for a start, or for the run before it. */
export class WarmSlots {
  private readonly all: Slot[] = [];
  private readonly idle: Slot[] = [];

  async lease(count: number): Promise<Lease> {
    const slots = Array.from({ length: count }, () => this.idle.pop() ?? this.create());
    await Promise.all(slots.map(warmUp));
    const free = [...slots];
    let onReturn = (): void => {};
    return {
      isBusy: false,
      take() {
        const slot = free.pop();
        if (!slot) throw new Error("a race has taken more slots than it has leased");
        return slot;
      },
      give(slot) {
        free.push(slot);
        onReturn();
      },
      end: async () => {
        while (free.length < count) await new Promise<void>((resolve) => (onReturn = resolve));
        this.idle.push(...slots);
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all(this.all.map((slot) => slot.close()));
  }

  private create(): Slot {
    const slot = createSlot();
    slot.load(WARM_UP_KEY, WARM_UP_MODEL);
    this.all.push(slot);
    return slot;
  }
}

/** A slot replaces a dead thread only when an attempt needs one, so it is given an attempt. */
async function warmUp(slot: Slot): Promise<void> {
  await slot.open({ model: WARM_UP_KEY, spec: "paper", goal: {} }, { onSolution() {} }).run();
}
