/** Compiled by a test, and never run. */
import {
  allDifferent,
  circuit,
  element,
  implies,
  Model,
  not,
  or,
  regular,
  sum,
  table,
  type IntVar,
} from "../../../../shared/model/api/index.ts";

const model = new Model();
const x = model.intVars("x", 3, 0, 2);
const flag = model.boolVar("flag");
const mixed: IntVar[] = [...x, flag];

model.post(implies(flag, or(allDifferent(mixed), not(table(x, [[0, "*", 1]])))));
model.post([circuit(x), sum([flag, x[0].eq(1), 2]).le(element([x], 0, x[1]))], "named");

// @ts-expect-error An integer is not a constraint.
model.post(x[0].plus(1));
// @ts-expect-error Nor is JavaScript's own comparison.
model.post(x[0] === x[1]);
// @ts-expect-error A circuit has no truth value.
not(circuit(x));
// @ts-expect-error Nor has an automaton.
flag.implies(regular(x, { start: 0, accepting: [0], transitions: [[0, 0, 0]] }));
// @ts-expect-error Nor can they be counted.
sum([circuit(x)]);
// @ts-expect-error Logic takes no integers.
or(flag, x[0]);
// @ts-expect-error An integer has no logic.
x[0].not();
// @ts-expect-error A domain has two ends.
model.intVar("y", 3);
// @ts-expect-error A value is not a string.
x[0].eq("1");
// @ts-expect-error A matrix is not a list.
allDifferent(model.intMatrix("m", 2, 2, 0, 3));
// @ts-expect-error A matrix takes two indices.
element([x], x[0]);
// @ts-expect-error A task needs a horizon.
model.task("t", { length: 2 });
