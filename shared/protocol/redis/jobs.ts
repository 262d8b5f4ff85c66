import type { JobsOptions } from "bullmq";
import { FORMAT_VERSION } from "./keys.ts";
import type { Ticket } from "./records.ts";

/** A race's priority runs from minus this to this, and the higher goes first. */
export const HIGHEST_PRIORITY = 100;

const RANKS = 4096;

export interface WantedJob {
  readonly id: string;
  readonly ticket: Ticket;
  readonly priority: number;
}

/**
 * BullMQ takes the lowest number first. Within a priority, ranks interleave the races, and attempts that have
 * had a turn come after all that have not.
 */
export function jobOf({ id, ticket, priority }: WantedJob): {
  name: string;
  data: object;
  opts: JobsOptions;
} {
  const place = ticket.turn > 0 ? RANKS - 1 : Math.min(ticket.rank, RANKS - 2);
  return {
    name: "attempt",
    data: { version: FORMAT_VERSION, ...ticket },
    opts: {
      jobId: id,
      priority: 1 + (HIGHEST_PRIORITY - priority) * RANKS + place,
      removeOnComplete: true,
      removeOnFail: true,
    },
  };
}

/** Throws if the job is not one that this release can run. */
export function readTicket(data: unknown): Ticket {
  const { version, race, rank, turn } = Object(data) as Record<string, unknown>;
  if (typeof version === "number" && version !== FORMAT_VERSION)
    throw new Error(`the job has format version ${version}, and this worker reads version ${FORMAT_VERSION}`);
  if (version !== FORMAT_VERSION || typeof race !== "string" || !isIndex(rank) || !isIndex(turn))
    throw new Error("the job is malformed: it needs a version, a race, a rank and a turn");
  return { race, rank, turn };
}

function isIndex(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
