/** What processes have used, from Linux's /proc. Elsewhere nothing is known. */
import { readdirSync, readFileSync } from "node:fs";

/** Positions in /proc/PID/stat, counted from the field after the name. */
const enum Stat {
  Group = 2,
  UserTicks = 11,
  SystemTicks = 12,
  ChildUserTicks = 13,
  ChildSystemTicks = 14,
}

/** USER_HZ, which is the same on every architecture that Node runs on. */
const TICKS_A_SECOND = 100;

/** The CPU time of this process's children that have ended, with that of all they waited for. */
export function endedChildrenSeconds(): number | undefined {
  const stat = statOf("self");
  return stat && (stat[Stat.ChildUserTicks] + stat[Stat.ChildSystemTicks]) / TICKS_A_SECOND;
}

/** The CPU time of a group's live processes, with that of all they waited for. */
export function groupSeconds(group: number): number {
  const ticks = membersOf(group).flatMap(({ stat }) => stat.slice(Stat.UserTicks, Stat.ChildSystemTicks + 1));
  return ticks.reduce((sum, count) => sum + count, 0) / TICKS_A_SECOND;
}

export function groupResidentBytes(group: number): number {
  const kilobytesOf = (pid: string): number =>
    Number(/^VmRSS:\s*(\d+)/m.exec(read(pid, "status") ?? "")?.[1] ?? 0);
  return membersOf(group).reduce((sum, { pid }) => sum + 1024 * kilobytesOf(pid), 0);
}

function membersOf(group: number): { pid: string; stat: number[] }[] {
  const pids = process.platform === "linux" ? readdirSync("/proc").filter((name) => /^\d+$/.test(name)) : [];
  return pids.flatMap((pid) => {
    const stat = statOf(pid);
    return stat?.[Stat.Group] === group ? { pid, stat } : [];
  });
}

function statOf(pid: string): number[] | undefined {
  const text = read(pid, "stat");
  return text
    ?.slice(text.lastIndexOf(")") + 2)
    .split(" ")
    .map(Number);
}

/** The process may have gone since it was listed. */
function read(pid: string, file: string): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "latin1");
  } catch {
    return undefined;
  }
}
