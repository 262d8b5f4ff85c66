import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { atDeadline } from "../../../shared/protocol/deadline.ts";
import type { Settings } from "../folder/manifest.ts";
import { Transcript, type ObjectiveShape, type Testimony } from "./transcript.ts";
import { endedChildrenSeconds, groupResidentBytes, groupSeconds } from "./usage.ts";

/** Between SIGTERM and SIGKILL. A competition solver prints its best solution meanwhile. */
const GRACE_MS = 1000;
const MEMORY_POLL_MS = 250;
const KEPT_COMPLAINT_CHARS = 2000;

export interface PeerAccount extends Testimony {
  readonly wallSeconds: number;
  readonly cpuSeconds?: number;
  /** The limit that it was stopped at. */
  readonly passed?: "time" | "memory";
  /** How it ended, unless with status 0, and the last thing that it said on standard error. */
  readonly crash?: string;
}

/** Runs a solver in a process group of its own, and leaves none of the group behind. It must be our only child. */
export async function supervise(
  [program, ...args]: readonly string[],
  settings: Settings,
  shape: ObjectiveShape,
): Promise<PeerAccount> {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const child = spawn(program, args, { detached: true, stdio: ["ignore", "pipe", "pipe"] });
  process.on("exit", () => signalGroup(child, "SIGKILL"));
  const transcript = new Transcript(shape);
  const lines = createInterface(child.stdout).on("line", (line) => transcript.hear(line, seconds()));
  const complaint = tailOf(child.stderr);
  const exited = once(child, "exit");
  const drained = Promise.all([once(lines, "close"), once(child.stderr, "close")]);

  const passed = await Promise.race([exited.then(() => undefined), limitPassed(child, settings)]);
  const wallSeconds = seconds();
  const ended = endedChildrenSeconds();
  const cpuSeconds = ended === undefined ? undefined : ended + groupSeconds(child.pid ?? -1);
  if (passed) {
    transcript.isLate = true;
    signalGroup(child, "SIGTERM");
    await Promise.race([drained, sleep(GRACE_MS)]);
  }
  signalGroup(child, "SIGKILL");
  await Promise.race([drained, sleep(GRACE_MS)]);
  return {
    ...transcript.testimony,
    wallSeconds,
    cpuSeconds,
    passed,
    crash: passed ? undefined : crashOf(child, complaint()),
  };
}

/** Listens to a stream. The function gives the end of what has come so far. */
function tailOf(stream: Readable): () => string {
  let tail = "";
  stream
    .setEncoding("utf8")
    .on("data", (text: string) => (tail = (tail + text).slice(-KEPT_COMPLAINT_CHARS)));
  return () => tail;
}

function limitPassed(
  { pid = -1 }: ChildProcess,
  { timeLimit, memoryLimit }: Settings,
): Promise<"time" | "memory"> {
  return new Promise((resolve) => {
    atDeadline(timeLimit && Date.now() + timeLimit * 1000, () => resolve("time"));
    if (memoryLimit !== undefined)
      setInterval(() => groupResidentBytes(pid) > memoryLimit && resolve("memory"), MEMORY_POLL_MS);
  });
}

function signalGroup(child: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (child.pid !== undefined) process.kill(-child.pid, signal);
  } catch {
    // The group has ended, or the system has no groups.
    child.kill(signal);
  }
}

function crashOf({ exitCode, signalCode }: ChildProcess, complaint: string): string | undefined {
  if (exitCode === 0) return undefined;
  const ending = signalCode ? `it died of ${signalCode}` : `it exited with status ${exitCode}`;
  // An indented line is most likely a stack frame.
  const lastWords = complaint.split("\n").findLast((line) => /^\S/.test(line));
  return lastWords ? `${ending}: ${lastWords.trim()}` : ending;
}
