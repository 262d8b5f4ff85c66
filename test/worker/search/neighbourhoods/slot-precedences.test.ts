import { expect, it } from "vitest";
import { apply } from "../../../../shared/model/expression.ts";
import { parseSpec } from "../../../../shared/protocol/configuration.ts";
import { compile } from "../../../../worker/compile/compile.ts";
import type { Inequality } from "../../../../worker/engine/relaxation.ts";
import { Outcome } from "../../../../worker/engine/store.ts";
import { atLeast, enforce, equals } from "../../../../worker/search/claim.ts";
import { Learner } from "../../../../worker/search/learning/learner.ts";
import { SlotPrecedences } from "../../../../worker/search/neighbourhoods/slot-precedences.ts";
import { intension } from "../../harness/scenario.ts";
import { minimising, total } from "./models.ts";

const HORIZON = 10 ** 9;
/** Creeping over the horizon would take ten thousand times as many propagator runs. */
const MOST_WORK = 100_000;

/** Three tasks of variable length, with room to run at once. The model says that the second starts no sooner than the first. */
function threeTasks() {
  const model = minimising(3, HORIZON, (origins, scenario) => {
    const lengths = origins.map(() => scenario.declare([[0, 3]]));
    const heights = origins.map(() => 1);
    return {
      constraints: [
        { kind: "cumulative", origins, lengths, heights, condition: { op: "le", operand: 3 } },
        intension(apply("le", origins[0], origins[1])),
      ],
      levels: [total(lengths)],
    };
  });
  const { store, structure } = compile(model, parseSpec("learning,lns=on"));
  const timetable = structure!.timetable!;
  const { activities, gate } = timetable;
  const propagator = new SlotPrecedences(store, timetable);
  store.post(propagator);
  return {
    store,
    propagator,
    activities,
    opening: atLeast(gate, 1),
    follows: (later: number, earlier: number) => equals(activities[later].slots[0], earlier + 1),
    lasts: (task: number, length: number) => atLeast(activities[task].length.x, length),
    propagate: () => store.propagate({ isInterrupted: () => store.work > MOST_WORK }),
  };
}

it.each([
  ["of slots alone", [2, 0], [0, 2]],
  ["through a constraint of the model", [2, 1], [0, 2]],
])("refutes a cycle %s over a wide horizon at once, and blames all that it rests on", (_, first, second) => {
  const { store, opening, follows, lasts, propagate } = threeTasks();
  const learner = new Learner(store);
  const needed = [lasts(2, 1), follows(first[0], first[1]), follows(second[0], second[1]), opening];
  for (const claim of needed) {
    expect(propagate()).toBe(Outcome.Consistent);
    learner.assume(claim);
  }
  expect(propagate()).toBe(Outcome.Failed);
  expect(learner.learnFromFailure()).toBe(false);
  expect(learner.coreOfFailure().toReversed()).toEqual(needed);
});

it("implies an inequality for each slot that names a task, by its least length, and none while the gate is shut", () => {
  const { store, propagator, activities, opening, follows, lasts } = threeTasks();
  const implied = () => {
    const rows: Inequality[] = [];
    propagator.relax(store, { moves: () => true, add: (_, options) => rows.push(...options) });
    return rows;
  };
  for (const claim of [lasts(1, 2), follows(2, 1), equals(activities[0].slots[0], 0)]) enforce(store, claim);
  expect(implied()).toEqual([]);
  enforce(store, opening);
  const variables = [activities[1].start.x, activities[2].start.x];
  expect(implied()).toEqual([{ variables, coefficients: [1, -1], limit: -2 }]);
});
