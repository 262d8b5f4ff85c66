import { setMaxListeners } from "node:events";
import type { Run } from "../folder/run.ts";
import { Clerk } from "../instances/clerk.ts";
import type { Task } from "../plan/plan.ts";
import type { Job, Measurement, Venue } from "./venue.ts";

/** How soon a venue that has grown is noticed. */
const RECHECK_MS = 1000;

/**
 * Runs the tasks in order, as many at once as the venue takes, and a race with nothing beside it. An instance is
 * read in the place of the first run that needs it, so reading takes no core from a run.
 */
export async function runTasks(
  tasks: readonly Task[],
  venue: Venue,
  interrupted: AbortSignal,
  record: (run: Run) => void,
): Promise<void> {
  const stopping = stoppedBy(interrupted);
  const { signal } = stopping;
  setMaxListeners(0, signal);
  const clerk = new Clerk(signal);
  const running = new Running();
  let read: Pick<Job, "instance" | "model"> | undefined;
  for (const task of tasks) {
    const { instance, entry } = task;
    await running.until((count) => count < venue.capacity);
    if (read?.instance !== instance && !signal.aborted)
      read = { instance, model: await clerk.ask("read", instance.path).catch((error: Error) => error) };
    if (entry.kind === "race") await running.until((count) => count === 0);
    if (!read || signal.aborted) break;
    const job = { ...task, model: read.model, clerk, signal };
    const keep = (measurement: Measurement): void => {
      if (!signal.aborted) record(runOf(job, measurement));
    };
    running.add(
      venue
        .run(job)
        .then(keep)
        .catch((error) => stopping.abort(error)),
    );
    if (entry.kind === "race") await running.until((count) => count === 0);
  }
  await running.until((count) => count === 0);
  clerk.close();
  if (!interrupted.aborted) signal.throwIfAborted();
}

/** `AbortSignal.any` would do, but Node has it only from 20.3. */
function stoppedBy(signal: AbortSignal): AbortController {
  const controller = new AbortController();
  if (signal.aborted) controller.abort(signal.reason);
  else signal.addEventListener("abort", () => controller.abort(signal.reason));
  return controller;
}

function runOf({ instance, entry, seed, model }: Job, measurement: Measurement): Run {
  const { wallSeconds, bestSeconds, cpuSeconds, improvements } = measurement;
  return {
    instance: instance.name,
    entry: entry.name,
    seed,
    ...measurement,
    sense: model instanceof Error ? undefined : model.outline.objective?.sense,
    wallSeconds: rounded(wallSeconds),
    bestSeconds: bestSeconds && rounded(bestSeconds),
    cpuSeconds: cpuSeconds && rounded(cpuSeconds),
    improvements: improvements.map(([seconds, objective]) => [rounded(seconds), objective]),
  };
}

function rounded(seconds: number): number {
  return Math.round(seconds * 10_000) / 10_000;
}

/** Counts the runs under way, for one waiter. */
class Running {
  private count = 0;
  private wake = (): void => {};

  add(run: Promise<void>): void {
    this.count++;
    void run.then(() => {
      this.count--;
      this.wake();
    });
  }

  async until(isReady: (count: number) => boolean): Promise<void> {
    while (!isReady(this.count)) {
      const timer = setTimeout(() => this.wake(), RECHECK_MS);
      await new Promise<void>((resolve) => (this.wake = resolve));
      clearTimeout(timer);
    }
  }
}
