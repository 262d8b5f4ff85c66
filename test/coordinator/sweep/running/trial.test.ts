import { afterAll, expect, it } from "vitest";
import { kindOf } from "../../../../coordinator/portfolio/model-kind.ts";
import { createLocalRacer } from "../../../../coordinator/race/local/local-racer.ts";
import { SlotPool } from "../../../../coordinator/race/local/slot-pool.ts";
import { trialOf, type OwnEntry } from "../../../../coordinator/sweep/running/trial.ts";
import { apply } from "../../../../shared/model/expression.ts";
import { PART_SPEC } from "../../../../shared/protocol/part.ts";
import { maySplit } from "../../../../shared/protocol/split.ts";
import { THREAD_SCRIPT } from "../../../support/build.ts";
import { warmUp } from "../../../support/warm-up.ts";
import { intension, Scenario } from "../../../worker/harness/scenario.ts";

const SLOTS = 2;
const racer = createLocalRacer(new SlotPool({ script: THREAD_SCRIPT }), SLOTS);
afterAll(() => racer.close());

const scenario = new Scenario(0, false);
const [x, y] = scenario.times(2, () => scenario.declare([[0, 3]]));
const model = scenario.model([intension(apply("lt", x, y)), intension(apply("lt", y, x))]);

const race: OwnEntry = { kind: "race", name: "r", keys: {}, members: ["mac"], slots: SLOTS, byKind: true };

function requestFor(entry: OwnEntry) {
  const task = { instance: { name: "i", path: "i" }, entry, seed: 0, key: "k", sweep: "s" };
  return trialOf(entry, task, kindOf(model), {});
}

it("lets a race split, as it would outside a sweep", async () => {
  await warmUp(racer, SLOTS);
  const request = requestFor(race);
  const goal = { ...request.goal, eagerSplit: { slots: SLOTS, nodes: 5 } };
  const result = await racer.start(model, { ...request, goal }).result;
  expect(result).toMatchObject({ status: "UNSAT", winner: PART_SPEC });
});

it("splits neither a SPEC, nor a race that shares nothing, nor the paper's", () => {
  const entries: OwnEntry[] = [
    { kind: "spec", name: "mac", keys: {}, spec: "mac", base: "mac" },
    { ...race, share: false },
    { ...race, members: ["paper"], byKind: false },
  ];
  expect(entries.filter((entry) => maySplit(requestFor(entry)))).toEqual([]);
});
