import type { Cost } from "../../model/cost.ts";
import type { Assignment, Objective } from "../../model/model.ts";
import type { DomainCounts, PartsProgress, SearchStats, Solution } from "../attempt.ts";
import type { RaceRequest } from "../request.ts";

/** A job's data: which attempt to claim. Each time an attempt is handed back, its turn goes up by one. */
export interface Ticket {
  readonly race: string;
  readonly rank: number;
  readonly turn: number;
}

/** Times are not here, because a race keeps them on Redis' clock. */
export interface StoredRequest extends Pick<RaceRequest, "file" | "lineup" | "goal"> {
  /** Enough to show a cost without fetching the model. */
  readonly objective?: Omit<Objective, "levels">;
}

export interface StoredProgress extends SearchStats {
  readonly domains?: DomainCounts;
  readonly cpuSeconds?: number;
  readonly parts?: PartsProgress;
}

export interface WorkerRecord {
  readonly name: string;
  readonly slots: number;
  /** Slots that are running an attempt. */
  readonly busy: number;
  /** Attempts held, running or suspended. */
  readonly attempts: number;
}

/** Both are text, which scripts store as it is. A solution with no cost has the empty one. */
export interface StoredSolution {
  readonly cost: string;
  readonly values: string;
}

const VALUE_BYTES = Int32Array.BYTES_PER_ELEMENT;

export function encodeCost(cost: Cost = []): string {
  return JSON.stringify(cost);
}

export function decodeCost(text: string): Cost | undefined {
  const cost = JSON.parse(text) as Cost;
  return cost.length > 0 ? cost : undefined;
}

/** Little-endian words, in base64. */
export function encodeValues(values: Assignment): string {
  const bytes = Buffer.allocUnsafe(values.length * VALUE_BYTES);
  values.forEach((value, index) => bytes.writeInt32LE(value, index * VALUE_BYTES));
  return bytes.toString("base64");
}

export function decodeValues(text: string): Assignment {
  const bytes = Buffer.from(text, "base64");
  return new Int32Array(bytes.length / VALUE_BYTES).map((_, index) => bytes.readInt32LE(index * VALUE_BYTES));
}

export function encodeSolution({ cost, values }: Solution): StoredSolution {
  return { cost: encodeCost(cost), values: encodeValues(values) };
}

export function decodeSolution(stored: StoredSolution): Solution {
  const cost = decodeCost(stored.cost);
  return { values: decodeValues(stored.values), ...(cost && { cost }) };
}
