import type { Constraint } from "../../../../shared/model/constraint.ts";
import { apply, type Expr } from "../../../../shared/model/expression.ts";
import type { ModelData } from "../../../../shared/model/model.ts";
import { intension, Scenario } from "../../harness/scenario.ts";

/** Its first variables are the `count` that `build` is given. */
export function minimising(
  count: number,
  max: number,
  build: (x: Expr[], scenario: Scenario) => { constraints: Constraint[]; levels: Expr[] },
  seed = 0,
): ModelData {
  const scenario = new Scenario(seed, false);
  const { constraints, levels } = build(
    scenario.times(count, () => scenario.declare([[0, max]])),
    scenario,
  );
  return { ...scenario.model(constraints), objective: { sense: "minimize", levels } };
}

export function total(list: readonly Expr[]): Expr {
  return { op: "add", args: list };
}

export function machine(starts: readonly Expr[], lengths: readonly Expr[]): Constraint {
  return {
    kind: "noOverlap",
    origins: starts.map((x) => [x]),
    lengths: lengths.map((x) => [x]),
    zeroIgnored: true,
  };
}

/** Each variable differs from the next. */
export function path(x: readonly Expr[]): Constraint[] {
  return x.slice(1).map((next, i) => intension(apply("ne", x[i], next)));
}

/** Tasks on a machine and a shared resource, some of them of variable length, with a cost on their ends. */
export function workshop(seed: number): ModelData {
  return minimising(
    5,
    12,
    (starts, random) => {
      const lengths = starts.map(() =>
        random.chance(0.3) ? random.declare([[0, 3]]) : random.integer(1, 4),
      );
      const heights = starts.map(() => random.integer(0, 2));
      const ends = starts.map((start, i) => apply("add", start, lengths[i]));
      const constraints: Constraint[] = [
        machine(starts.slice(0, 4), lengths.slice(0, 4)),
        { kind: "cumulative", origins: starts, lengths, heights, condition: { op: "le", operand: 3 } },
        intension(apply("ge", total(lengths), 8)),
      ];
      const lateness = total(ends.map((end) => apply("dist", end, random.integer(3, 7))));
      return {
        constraints,
        levels: [[lateness], [apply("max", ...ends), lateness], [apply("mul", lateness, 2 ** 33)]][seed % 3],
      };
    },
    seed,
  );
}
