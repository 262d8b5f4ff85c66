/** Shares out a slot's work, and the race's answer, between its member and its search of subproblems. */
import type { PartsProgress, SearchStats } from "./attempt.ts";
import { PART_SPEC } from "./part.ts";
import type { AttemptSummary, Standing } from "./result.ts";

/** A member, and what its slot has done for the split. */
export interface SlotSummary extends AttemptSummary {
  readonly parts?: PartsProgress;
}

/** What a result shows of a search of subproblems. */
export function figuresOf(
  parts: PartsProgress | undefined,
): SearchStats & Pick<AttemptSummary, "subproblems" | "domains"> {
  const { nodes = 0, failures = 0, restarts = 0, subproblems = 0, domains } = parts ?? {};
  return { nodes, failures, restarts, subproblems, ...(domains && { domains }) };
}

/** The SPEC that found a slot's best solution. */
export function finderOf({ config, parts }: Pick<SlotSummary, "config" | "parts">): string {
  return parts?.hasAnswered || parts?.hasFoundBest ? PART_SPEC : config;
}

/** Lists each slot's search of subproblems as an attempt of its own, after the members, and gives it its due. */
export function creditsOf(
  slots: readonly SlotSummary[],
  leader: number | undefined,
  isComplete: boolean,
): Pick<Standing, "attempts" | "winner"> {
  const leading = leader === undefined ? undefined : slots[leader];
  // A race that has no proof goes to the finder of its best solution.
  const isSplits = leading?.parts?.hasAnswered || (!isComplete && leading?.parts?.hasFoundBest);
  const members = slots.map(({ parts, ...member }): AttemptSummary => {
    const isUpstaged = parts && isSplits && member.outcome === "won";
    return isUpstaged ? { ...member, outcome: "cancelled" } : member;
  });
  const splitters = slots.flatMap(({ parts, worker, outcome }): AttemptSummary[] => {
    if (!parts) return [];
    const isLive = outcome === "running" || outcome === "waiting";
    const isShared = parts.hasAnswered || isLive || (isSplits && outcome === "won");
    const own = isShared && outcome !== "failed" ? outcome : "cancelled";
    return [{ config: PART_SPEC, worker, outcome: own, ...figuresOf(parts) }];
  });
  return { attempts: [...members, ...splitters], winner: isSplits ? PART_SPEC : leading?.config };
}
