import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, type Expr } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { intension, Scenario } from "./scenario.ts";

function declared(count: number, most: number) {
  const random = new Scenario(1, false);
  return { random, xs: random.times(count, (): Expr => random.declare([[0, most]])) };
}

export function queens(count: number): ModelData {
  const { random, xs } = declared(count, count - 1);
  const lists = [xs, xs.map((x, row) => apply("add", x, row)), xs.map((x, row) => apply("sub", x, row))];
  return random.model(lists.map((list) => ({ kind: "allDifferent", list, except: [] })));
}

/** A random graph that has a colouring: each node's number, modulo the colours. */
export function colouring(nodes: number, edges: number, colours: number): ModelData {
  const { random, xs } = declared(nodes, colours - 1);
  const constraints: Constraint[] = [];
  while (constraints.length < edges) {
    const [a, b] = random.times(2, () => random.integer(0, nodes - 1));
    if (a % colours !== b % colours) constraints.push(intension(apply("ne", xs[a], xs[b])));
  }
  return random.model(constraints);
}

/** Each item is in eight random sets, of which one must be taken, and only so many may be. */
export function covering(sets: number, items: number, most: number): ModelData {
  const { random, xs } = declared(sets, 1);
  const total = (list: Expr[], op: "ge" | "le", operand: number): Constraint => ({
    kind: "sum",
    list,
    coeffs: list.map(() => 1),
    condition: { op, operand },
  });
  const covers = random.times(items, () =>
    total(
      random.times(8, () => random.pick(xs)),
      "ge",
      1,
    ),
  );
  return random.model([...covers, total(xs, "le", most)]);
}

/** Tasks on one resource, with times so fine that their values cannot be listed. */
export function schedule(tasks: number, horizon: number): ModelData {
  const { random, xs } = declared(tasks, horizon);
  const lengths = xs.map(() => random.integer(1, Math.floor((3 * horizon) / tasks)));
  const heights = xs.map(() => random.integer(1, 5));
  const chains = xs
    .slice(1)
    .flatMap((x, i) => (i % 4 === 3 ? [] : intension(apply("le", apply("add", xs[i], lengths[i]), x))));
  return random.model([
    { kind: "cumulative", origins: xs, lengths, heights, condition: { op: "le", operand: 7 } },
    ...chains,
  ]);
}
