import { NO_STATS, type PartsProgress } from "../../../shared/protocol/attempt.ts";
import type { AttemptProgress } from "../slot.ts";
import type { PartWorker } from "./part-worker.ts";

/** A member's progress, with that of its slot's search of parts. A slot that was left to close a split has no worker. */
export function jointProgress(
  member: AttemptProgress,
  worker: PartWorker | undefined,
  credit: Pick<PartsProgress, "hasAnswered" | "hasFoundBest">,
): AttemptProgress {
  const { stats = NO_STATS, domains } = worker?.attempt.progress ?? {};
  const parts = { ...stats, domains, subproblems: worker?.stints ?? 0, ...credit };
  // Both clocks are the same thread's, so the one that was read last has all of its time.
  const cpuSeconds = worker?.cpuSeconds ?? 0;
  return { ...member, ...(cpuSeconds > (member.cpuSeconds ?? 0) && { cpuSeconds }), parts };
}
