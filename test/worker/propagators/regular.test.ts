import { behavesLike } from "../harness/behaves-like.ts";
import type { Scenario } from "../harness/scenario.ts";

function regular(random: Scenario, symbols: number[]) {
  const stateCount = random.integer(1, 4);
  const state = () => random.integer(0, stateCount - 1);
  const moves = random.times(random.length(3, 14), () => [state(), random.pick(symbols), state()]);
  return {
    kind: "regular" as const,
    stateCount,
    transitions: Int32Array.from(moves.flat()),
    start: state(),
    finals: random.times(random.length(1, 3), state),
  };
}

behavesLike("nondeterministic automaton", { consistency: "domain", scenarios: 80 }, (random) => ({
  ...regular(random, [-1, 0, 1, 2, 7]),
  list: random.list(random.length(2, 6), -1, 2),
}));

behavesLike("automaton on sparse values", { consistency: "domain" }, (random) => ({
  ...regular(random, [-500, 3, 90]),
  list: random.times(4, () => random.declare([-500, 3, 40, 90].map((value) => [value, value]))),
}));

behavesLike("one automaton on overlapping lists", { consistency: "sound" }, (random) => {
  const automaton = regular(random, [0, 1, 2]);
  const list = random.times(6, () => random.declare([[0, 2]]));
  return [0, 1, 2].map((first) => ({ ...automaton, list: list.slice(first, first + 4) }));
});
