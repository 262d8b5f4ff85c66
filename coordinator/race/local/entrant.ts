import { NO_STATS } from "../../../shared/protocol/attempt.ts";
import type { SlotSummary } from "../../../shared/protocol/credits.ts";
import type { Outcome } from "../../../shared/protocol/result.ts";
import type { SlotAttempt, TurnEnd } from "../../../worker/index.ts";
import type { Rank, Ruling } from "../rules/referee.ts";

/** One member of a local race's lineup, and what became of it. */
export interface Entrant {
  readonly rank: Rank;
  readonly spec: string;
  /** These two are set at its first turn. */
  worker?: string;
  attempt?: SlotAttempt;
  end?: TurnEnd;
  /** Whether it has had to start again, since something else broke its thread. */
  wasLost?: boolean;
}

export function summaryOf(entrant: Entrant, ruling: Ruling, isOver: boolean): SlotSummary {
  const { rank, spec, worker, attempt, end } = entrant;
  const reason = ruling.faults.get(rank) ?? (end && "reason" in end ? end.reason : undefined);
  const { stats = NO_STATS, domains, cpuSeconds, parts } = attempt?.progress ?? {};
  const isWinner = ruling.isConclusive && ruling.leader === rank;
  return {
    config: spec,
    ...(worker !== undefined && { worker }),
    outcome: reason !== undefined ? "failed" : isWinner ? "won" : outcomeOf(entrant, ruling, isOver),
    ...stats,
    ...(domains && { domains }),
    ...(cpuSeconds !== undefined && { cpuSeconds }),
    ...(parts && { parts }),
    ...(end?.kind === "core" && { core: end.variables }),
    ...(reason !== undefined && { reason }),
  };
}

function outcomeOf({ attempt, end }: Entrant, ruling: Ruling, isOver: boolean): Outcome {
  if (end?.kind === "limit") return "limit";
  if (end?.kind === "core" || (end?.kind === "exhausted" && !ruling.complete)) return "exhausted";
  if (end || isOver) return "cancelled";
  return attempt ? "running" : "waiting";
}
