import type { Steps } from "../../shared/model/steps.ts";

/** A timer takes a millisecond, so this loses 2% of the time. */
const SLICE_MS = 50;

/** Takes steps until there are no more, or the thread has been held for long enough. */
export function runSlice<Value>(steps: Steps<Value>): IteratorResult<void, Value> {
  const end = performance.now() + SLICE_MS;
  for (;;) {
    const step = steps.next();
    if (step.done || performance.now() >= end) return step;
  }
}

/** Takes all the steps, and lets the event loop run between slices. The signal makes it throw its reason. */
export async function inSlices<Value>(steps: Steps<Value>, signal?: AbortSignal): Promise<Value> {
  for (;;) {
    const slice = runSlice(steps);
    if (slice.done) return slice.value;
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
  }
}
