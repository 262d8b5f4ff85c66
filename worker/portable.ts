/** The part of the worker that imports nothing from Node. */
export { createInlineSlot } from "./runtime/inline/inline-slot.ts";
export { SplittingAttempt } from "./runtime/split/splitting-attempt.ts";
