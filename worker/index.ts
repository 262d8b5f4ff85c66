export type { AttemptListener, Slot, SlotAttempt, SlotOptions, TurnEnd } from "./runtime/slot.ts";
export { startThread } from "./runtime/thread/start-thread.ts";
export { createSlot } from "./runtime/thread/thread-slot.ts";
export type { WorkerSettings } from "./runtime/cluster/settings.ts";
export { startWorker } from "./runtime/cluster/start.ts";
