import type { Custom } from "../../../shared/model/constraint.ts";
import { NO_STATS, type Solution } from "../../../shared/protocol/attempt.ts";
import type { Lesson } from "../../../shared/protocol/lesson.ts";
import type { Stint } from "../../../shared/protocol/part.ts";
import type { AttemptProgress, TurnEnd } from "../slot.ts";
import type { PackedOrder } from "./packed-order.ts";

/** What a slot tells one attempt in its thread. */
export type Instruction =
  | { readonly kind: "run"; readonly stint?: Stint }
  | { readonly kind: "suspend" | "stop" | "report" }
  /** The listener has finished with a delivery. */
  | { readonly kind: "taken"; readonly delivery: Delivery["kind"] }
  | { readonly kind: "offer"; readonly solution: Solution }
  | { readonly kind: "hear"; readonly lessons: readonly Lesson[] };

export type ToThread =
  | {
      readonly kind: "load";
      readonly key: string;
      readonly encoded: Uint8Array;
      readonly custom?: readonly Custom[];
    }
  | { readonly kind: "unload"; readonly key: string }
  | { readonly kind: "open"; readonly id: number; readonly order: PackedOrder }
  | (Instruction & { readonly id: number });

export type Delivery =
  | { readonly kind: "solution"; readonly solution: Solution }
  | { readonly kind: "bound"; readonly bound: number }
  /** The search paces these itself, so none is acknowledged. */
  | { readonly kind: "lesson"; readonly lesson: Lesson }
  /** `count` assignments, one after another. */
  | { readonly kind: "batch"; readonly cells: Int32Array; readonly count: number };

/** What an attempt tells its slot. */
export type Report =
  | Delivery
  | { readonly kind: "progress"; readonly progress: AttemptProgress }
  | { readonly kind: "ended"; readonly end: TurnEnd; readonly progress: AttemptProgress };

export type FromThread = Report & { readonly id: number };

export const NO_PROGRESS: AttemptProgress = { stats: NO_STATS, solutionCount: 0 };

export function splitRows(cells: Int32Array, count: number): Int32Array[] {
  const width = cells.length / count;
  return Array.from({ length: count }, (_, row) => cells.subarray(row * width, (row + 1) * width));
}
