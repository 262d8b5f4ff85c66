import { readFileSync } from "node:fs";

/** Gives seconds, or nothing where the system does not tell. */
export type CpuClock = () => number | undefined;

/** Counts the calling thread's CPU time from now. */
export function startCpuClock(): CpuClock {
  const origin = threadCpuSeconds();
  return () => (origin === undefined ? undefined : (threadCpuSeconds() ?? origin) - origin);
}

/** Node has `threadCpuUsage` from 22.19. Before that only Linux tells, to a tick of its scheduler. */
function threadCpuSeconds(): number | undefined {
  const usage = (process as { threadCpuUsage?(): NodeJS.CpuUsage }).threadCpuUsage?.();
  if (usage) return (usage.user + usage.system) / 1e6;
  try {
    return Number.parseInt(readFileSync("/proc/thread-self/schedstat", "latin1")) / 1e9;
  } catch {
    return undefined;
  }
}
