import { Worker } from "node:worker_threads";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { createLocalRacer } from "../../../../coordinator/race/local/local-racer.ts";
import { SlotPool } from "../../../../coordinator/race/local/slot-pool.ts";
import type { RaceResult } from "../../../../shared/protocol/result.ts";
import { THREAD_SCRIPT } from "../../../support/build.ts";
import { expectRaceIsRight, wasWonTogether } from "../../../support/random-races.ts";
import { SCALE } from "../../../worker/harness/behaves-like.ts";

const SLOTS = 3;
const racer = createLocalRacer(new SlotPool({ script: THREAD_SCRIPT }), SLOTS);

afterEach(() => void vi.restoreAllMocks());
afterAll(() => racer.close());

it("agrees with brute force in races that share and split", async () => {
  const results: RaceResult[] = [];
  for (let seed = 0; seed < 80 * SCALE; seed++) results.push(await expectRaceIsRight(racer, seed, SLOTS));
  expect(results.flatMap(({ attempts }) => attempts.flatMap(({ reason }) => reason ?? []))).toEqual([]);
  expect(results.filter(wasWonTogether).length).toBeGreaterThan(5);
});

it("runs the part of a thread that dies again", async () => {
  const post = Reflect.get(Worker.prototype, "postMessage");
  let [stintsToLive, deaths] = [0, 0];
  vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function (this: Worker, message) {
    if (!message.stint || --stintsToLive !== 0) return post.call(this, message);
    deaths++;
    void this.terminate();
  });
  for (let seed = 10_000; deaths < 6 * SCALE; seed++) {
    stintsToLive = 2 + (seed % 7);
    await expectRaceIsRight(racer, seed, SLOTS);
  }
});
