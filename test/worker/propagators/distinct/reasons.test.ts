import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import { apply, type Expr } from "../../../../shared/model/expression.ts";
import { rangesOf } from "../../../../shared/model/ranges.ts";
import { inContext, SCALE } from "../../harness/behaves-like.ts";
import { checkExplanations } from "../../harness/explanations.ts";
import { Scenario } from "../../harness/scenario.ts";

/** Lists long enough for Hall sets, cuts and subtrees to appear below the root, where reasons are asked for. */
function explainsItself(name: string, spec: string, build: (random: Scenario) => Constraint) {
  it(`${name} gives sound reasons of its own`, () => {
    for (let seed = 0; seed < 30 * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const model = random.model(build(random));
      inContext(model, spec, () => {
        const generic = checkExplanations(model, spec, random, 60);
        expect(generic.filter((each) => OURS.test(each))).toEqual([]);
      });
    }
  });
}

const OURS = /Different|Permutation|Sparing|Among|Occurrences|Flow|Values$|NotAllEqual|Subtours|Strong/;

/** Shifted variables over some of the values below `width`, which at times are spread over several words. */
function items(random: Scenario, count: number, width: number, draws: number, stride = 1): Expr[] {
  return random.times(count, (i) => {
    const offset = random.pick([0, 0, -3]);
    const values = [i % width, ...random.times(draws, () => random.integer(0, width - 1))];
    return apply("add", random.declare(rangesOf(values.map((value) => value * stride - offset))), offset);
  });
}

function allDifferent(random: Scenario): Constraint {
  const list = items(random, 7, random.integer(7, 8), 4, random.pick([1, 1, 1, 9, 1000]));
  return { kind: "allDifferent", list, except: [] };
}

function amount(random: Scenario, least: number, most: number) {
  return random.chance(0.5)
    ? { op: "eq" as const, operand: random.declare([[least, most]]) }
    : { op: "in" as const, ranges: [[least, most] as const] };
}

function circuit(random: Scenario, loopChance: number): Constraint {
  const count = random.integer(7, 9);
  const list = random.times(count, (node) => {
    const targets = [(node + 1) % count, ...random.times(4, () => random.integer(0, count - 1))];
    const arcs = targets.filter((target) => target !== node);
    return random.declare(
      rangesOf([...arcs, ...(random.chance(loopChance) ? [node] : [])].map((to) => to + 1)),
    );
  });
  const hasSize = loopChance > 0 && random.chance(0.4);
  return { kind: "circuit", list, start: 1, size: hasSize ? random.declare([[3, count]]) : undefined };
}

describe("on longer lists", () => {
  explainsItself("allDifferent by matching", "mac,alldifferent=matching", allDifferent);
  explainsItself("allDifferent by bounds", "mac,alldifferent=bounds", (random) => ({
    kind: "allDifferent",
    list: random.times(7, (i) => random.declare([[i - random.integer(0, 2), i + random.integer(0, 2)]])),
    except: [],
  }));
  explainsItself("allDifferent under learning", "learning", allDifferent);
  explainsItself("count", "mac", (random) => ({
    kind: "count",
    list: random.times(5, () => random.fresh(0, 5, 4)),
    values: random.times(random.integer(1, 3), () => random.integer(0, 5)),
    condition: amount(random, random.integer(1, 2), random.integer(2, 3)),
  }));
  explainsItself("cardinality", "mac,alldifferent=matching", (random) => {
    const values = [0, 1, 2, 3, 4].filter(() => random.chance(0.9));
    const occurs = values.map(() => amount(random, random.integer(0, 1), random.pick([1, 2, 2, 4])));
    return { kind: "cardinality", list: items(random, 6, 5, 3), values, occurs, closed: false };
  });
  explainsItself("nValues", "mac,nvalue=greedy", (random) => {
    const least = random.integer(2, 5);
    const except = random.chance(0.3) ? [0] : [];
    return {
      kind: "nValues",
      list: items(random, 6, 6, 3),
      except,
      condition: amount(random, least, least + 1),
    };
  });
  explainsItself("a circuit", "mac,alldifferent=value", (random) => circuit(random, 0));
  explainsItself("a subcircuit", "mac,alldifferent=value", (random) => circuit(random, 0.8));
});
