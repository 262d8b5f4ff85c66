import type { ModelData } from "../../../shared/model/model.ts";
import type { Slot } from "../slot.ts";
import { InlineAttempt } from "./inline-attempt.ts";

/** A slot on the calling thread. It is made for one model, which need not be encoded and so may hold closures. */
export function createInlineSlot(model: ModelData, deadline?: number): Slot {
  const attempts: InlineAttempt[] = [];
  return {
    load() {},
    has: () => true,
    unload() {},
    open(order, listener) {
      const attempt = new InlineAttempt(model, order, listener, deadline);
      attempts.push(attempt);
      return attempt;
    },
    async close() {
      for (const attempt of attempts) attempt.stop();
    },
  };
}
