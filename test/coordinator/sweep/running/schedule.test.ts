import { afterEach, beforeEach, expect, it, vi } from "vitest";
import type { Task } from "../../../../coordinator/sweep/plan/plan.ts";
import { runTasks } from "../../../../coordinator/sweep/running/schedule.ts";
import type { Venue } from "../../../../coordinator/sweep/running/venue.ts";

vi.mock("../../../../coordinator/sweep/instances/clerk.ts", () => ({
  Clerk: class {
    ask = async () => ({ outline: {} });
    close() {}
  },
}));

// The first releases of Node 20 lack it.
beforeEach(() => void vi.spyOn(AbortSignal, "any").mockReturnValue(undefined));
afterEach(() => void vi.restoreAllMocks());

const TASKS = [0, 1, 2].map((seed) => ({ instance: { name: "a" }, entry: { name: "mac" }, seed }) as Task);
const MEASUREMENT = { status: "SAT", wallSeconds: 1, improvements: [] };

/** Gives the seeds of the runs that were recorded. */
async function schedule(signal: AbortSignal, during: (task: Task) => void): Promise<number[]> {
  const seeds: number[] = [];
  const venue = { capacity: 1, run: async (job: Task) => (during(job), MEASUREMENT) } as unknown as Venue;
  await runTasks(TASKS, venue, signal, ({ seed }) => seeds.push(seed));
  return seeds;
}

it("keeps only the runs that ended before an interruption", async () => {
  const interruption = new AbortController();
  expect(await schedule(interruption.signal, ({ seed }) => seed === 1 && interruption.abort())).toEqual([0]);
});

it("starts nothing once interrupted", async () => {
  const during = vi.fn();
  expect(await schedule(AbortSignal.abort(), during)).toEqual([]);
  expect(during).not.toHaveBeenCalled();
});

it("stops at a failure of the venue, and throws it", async () => {
  const during = vi.fn(() => {
    throw new Error("Redis is gone");
  });
  await expect(schedule(new AbortController().signal, during)).rejects.toThrow("Redis is gone");
  expect(during).toHaveBeenCalledOnce();
});
