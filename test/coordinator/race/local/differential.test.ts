import { Worker } from "node:worker_threads";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { createLocalRacer } from "../../../../coordinator/race/local/local-racer.ts";
import { SlotPool } from "../../../../coordinator/race/local/slot-pool.ts";
import type { Custom } from "../../../../shared/model/constraint.ts";
import { variable, type Expr } from "../../../../shared/model/expression.ts";
import type { ModelData } from "../../../../shared/model/model.ts";
import { robustModel } from "../../../../shared/model/robustness.ts";
import { PART_SPEC } from "../../../../shared/protocol/part.ts";
import type { RaceResult } from "../../../../shared/protocol/result.ts";
import { THREAD_SCRIPT } from "../../../support/build.ts";
import { unconstrained } from "../../../support/race-models.ts";
import { expectRaceIsRight, wasWonTogether } from "../../../support/random-races.ts";
import { warmUp } from "../../../support/warm-up.ts";
import { SCALE } from "../../../worker/harness/behaves-like.ts";
import { bruteForce } from "../../../worker/harness/brute-force.ts";

const SLOTS = 3;
const racer = createLocalRacer(new SlotPool({ script: THREAD_SCRIPT }), SLOTS);

afterEach(() => void vi.restoreAllMocks());
afterAll(() => racer.close());

it("agrees with brute force in races that share and split", async () => {
  const results: RaceResult[] = [];
  // Whether a race is won together is up to the scheduler, so races are added until enough have been.
  const wanted = () => (results.filter(wasWonTogether).length > 5 ? 80 : 800) * SCALE;
  for (let seed = 0; seed < wanted(); seed++) results.push(await expectRaceIsRight(racer, seed, SLOTS));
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

describe("a split", () => {
  beforeAll(() => warmUp(racer, SLOTS));

  const module = new URL("../../../worker/propagators/custom/rules.js", import.meta.url).href;
  const list = [0, 1, 2, 3, 4, 5].map((index) => variable(index));
  const custom = (name: string, items: Expr[], ...args: number[]): Custom => ({
    kind: "custom",
    list: items,
    code: { module, export: name },
    args,
  });
  const apart = list.slice(1).map((x, index) => custom("offDiagonal", [list[index], x], 3));
  const model: ModelData = { ...unconstrained(6, 3), constraints: [custom("AtMost", list, 2, 1), ...apart] };

  function isSolution(values: readonly number[]) {
    const steps = values.slice(1).map((value, index) => Math.abs(value - values[index]));
    return values.filter((value) => value === 1).length <= 2 && !steps.includes(0) && !steps.includes(3);
  }

  const isRobust = (values: readonly number[]) =>
    values.every((own, at) =>
      [0, 1, 2, 3].some((other) => other !== own && isSolution(values.with(at, other))),
    );
  const solutions = bruteForce(unconstrained(6, 3)).filter(isSolution);

  it.each([
    ["custom constraints", model, solutions],
    ["a robust model", robustModel(model), solutions.filter(isRobust)],
  ])("lists each solution of %s once", async (_, raced, expected) => {
    const listed: string[] = [];
    const goal = { enumeration: { deliver: true }, eagerSplit: { slots: SLOTS, nodes: 3 } };
    const result = await racer.start(
      raced,
      { lineup: { members: ["mac"], endless: true }, goal, startedAt: Date.now() },
      { onEnumerated: (batch) => batch.forEach((values) => listed.push(values.slice(0, 6).join())) },
    ).result;
    expect(result).toMatchObject({ status: "SAT", complete: true, winner: PART_SPEC });
    expect(listed.sort()).toEqual(expected.map(String));
  });
});
