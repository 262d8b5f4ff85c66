import { BEGIN, CLAIM, DELIVER, FINISH, REPORT, TRADE, VISIT } from "./lua/attempt-scripts.ts";
import { PRELUDE } from "./lua/prelude.ts";
import { CANCEL, READ, SUBMIT, SURVEY } from "./lua/race-scripts.ts";
import { HEARTBEAT, LEAVE, PATROL } from "./lua/worker-scripts.ts";
import type { StoredSolution, Ticket, WorkerRecord } from "./records.ts";
import type { StoredSettlement, StoredSplit } from "./split-records.ts";

/** Names an attempt, and proves that the caller holds it. */
export interface Hold extends Ticket {
  readonly token: string;
}

/** What a holder says of itself. */
export interface Statement extends Hold {
  readonly progress: string;
  readonly count: number;
  readonly solution?: StoredSolution;
  /** A cost of one level, which the first level of no solution is below. */
  readonly bound?: string;
}

export interface Claim {
  readonly model: string;
  readonly request: string;
  readonly priority: number;
  readonly delivered: number;
  /** How many variables lessons may speak of. Absent if the race has no lessons. */
  readonly vocabulary?: number;
  readonly best?: StoredSolution;
  /** The member's place in the lineup. A part job has none, and searches only subproblems. */
  readonly seat?: number;
  /** Whether the attempt may search subproblems. */
  readonly splits: boolean;
}

export interface RaceReading {
  readonly fields: Readonly<Record<string, string | undefined>>;
  readonly now: number;
  readonly best?: StoredSolution;
}

export interface Submission {
  readonly race: string;
  readonly model: string;
  readonly elapsed: number;
  readonly timeLeft?: number;
  /** As wide as the cluster, if absent. */
  readonly width?: number;
  readonly fields: Readonly<Record<string, string | undefined>>;
}

/** Each script's arguments and reply. */
export interface Scripts {
  submit(args: Submission): "submitted" | "needs-model" | "exists" | "taken";
  read(args: { race: string; withBest: boolean; known?: string }): RaceReading | undefined;
  cancel(args: { race: string }): void;
  /** Lists come joined, because Lua would encode an empty one as an object. */
  survey(args: { most: number }): { workers: string; open?: string; ended?: string };
  claim(args: Hold & { worker: string }): Claim | undefined;
  begin(args: Hold): number;
  /** The race `isBehind` if it has nothing as good as the `known` cost: Redis has lost a write. */
  report(args: Statement & { known?: string; isSuspended?: boolean }): {
    proceed: boolean;
    best?: StoredSolution;
    isBehind?: boolean;
  };
  /** The caller's own batch, if it has one, is the payload. */
  trade(args: Hold & { heard: number }): { heard: number; batches: string } | undefined;
  visit(args: Hold & { borrows: boolean; settlement?: StoredSettlement }): StoredSplit | undefined;
  deliver(args: Hold & { from: number; solutions: readonly string[] }): boolean;
  finish(
    args: Statement & { kind: string; cut?: string; reason?: string; place?: string; blamesParts?: boolean },
  ): void;
  heartbeat(args: { id: string; worker: WorkerRecord & { version: number }; lease: number }): number;
  leave(args: { id: string }): void;
  patrol(args: { period: number; isUrgent: boolean }): void;
}

const BODIES: Record<keyof Scripts, string> = {
  submit: SUBMIT,
  read: READ,
  cancel: CANCEL,
  survey: SURVEY,
  claim: CLAIM,
  begin: BEGIN,
  report: REPORT,
  trade: TRADE,
  visit: VISIT,
  deliver: DELIVER,
  finish: FINISH,
  heartbeat: HEARTBEAT,
  leave: LEAVE,
  patrol: PATROL,
};

/** The reply as JSON, the jobs to add as JSON, and the ids of the jobs to remove. */
export type Envelope = [reply: string, wanted: string[], unwanted: string[]];

export const SOURCES = Object.entries(BODIES).map(([name, body]) => ({
  name,
  lua: `${PRELUDE}
local function main() ${body} end
return { cjson.encode({ value = main() }), wanted, unwanted }`,
}));
