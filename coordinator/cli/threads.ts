import { SlotPool } from "../race/local/slot-pool.ts";

/** The threads of this process's local races. They end with it. */
export const slotPool = new SlotPool();
