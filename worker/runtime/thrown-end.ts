import { CodeFailure } from "../../shared/model/custom/code.ts";
import { messageOf } from "../../shared/model/error-message.ts";
import { InputError } from "../../shared/model/input-error.ts";
import type { TurnEnd } from "./slot.ts";

/** Unwinds a compilation. */
export class Stopped extends Error {}

/** How an attempt ends that has thrown. `describe` words what nobody expected. */
export function endByError(error: unknown, describe = messageOf): TurnEnd {
  if (error instanceof Stopped) return { kind: "stopped" };
  if (error instanceof InputError) return { kind: "refused", reason: error.reason, place: error.place };
  if (error instanceof CodeFailure) return { kind: "failed", reason: error.message, thrown: error.thrown };
  return { kind: "failed", reason: describe(error) };
}
