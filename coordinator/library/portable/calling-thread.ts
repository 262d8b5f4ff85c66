import { outlineOf } from "../../../shared/protocol/result.ts";
import { createInlineSlot } from "../../../worker/portable.ts";
import { LocalRace } from "../../race/local/local-race.ts";
import type { Racer } from "../../race/race.ts";

/** Runs local races whose one lane is the calling thread. A slot holds the model itself, so nothing is encoded. */
export const callingThread: Racer = {
  findsCores: true,
  start(model, request, observer = {}) {
    const slots = { isBusy: false, take: () => createInlineSlot(model, request.deadline), give() {} };
    const packed = {
      outline: outlineOf(model),
      encoded: new Uint8Array(),
      variableCount: model.variables.length,
    };
    return new LocalRace(packed, request, observer, slots, 1);
  },
  async close() {},
};
