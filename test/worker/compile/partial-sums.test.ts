import { describe, expect, it } from "vitest";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { apply } from "../../../shared/model/expression.ts";
import { compile } from "../../../worker/compile/compile.ts";
import { expectSameSolutions, SCALE } from "../harness/behaves-like.ts";
import { checkExplanations } from "../harness/explanations.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { enumerate } from "../harness/solving.ts";

const CHAIN = 18;

/** Two sorted chains of Booleans have few enough assignments to list, though their sum is long. */
const sorted = (zeros: number) => Array.from({ length: CHAIN }, (_, i) => Number(i >= zeros));
const CHAINS = Array.from({ length: CHAIN + 1 }, (_, zeros) => sorted(zeros));
const ASSIGNMENTS = CHAINS.flatMap((first) => CHAINS.map((second) => [...first, ...second]));

describe("a long sum under learning", () => {
  it.each(["le", "eq"] as const)("gets partial sums, and keeps its solutions: %s", (op) => {
    for (let seed = 0; seed < 4 * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const list = random.times(2 * CHAIN, () => random.declare([[0, 1]]));
      const coeffs = list.map((_, i) => (i % 12 === 5 ? 13 : random.pick([-3, -2, 1, 2, 3])));
      const totalOf = (values: number[]) => values.reduce((sum, value, i) => sum + value * coeffs[i], 0);
      const operand = totalOf(random.pick(ASSIGNMENTS));
      const orders = list.flatMap((x, i) =>
        i % CHAIN === 0 ? [] : [intension(apply("le", list[i - 1], x))],
      );
      const model = random.model([...orders, { kind: "sum", list, coeffs, condition: { op, operand } }]);
      const sizeUnder = (spec: string) => compile(model, parseSpec(spec)).store.variableCount;
      expect(sizeUnder("mac,learning=on") - sizeUnder("mac")).toBe(6);
      const expected = ASSIGNMENTS.filter((each) =>
        op === "le" ? totalOf(each) <= operand : totalOf(each) === operand,
      );
      expectSameSolutions(enumerate(model, "learning"), expected);
      checkExplanations(model, "learning", random);
    }
  });

  it.each([-13, -2, -1, 13])("may have a block's total as a term already, times %i", (weight) => {
    const random = new Scenario(1, false);
    const bits = random.times(2 * CHAIN, () => random.declare([[0, 1]]));
    const orders = bits.flatMap((x, i) => (i % CHAIN === 0 ? [] : [intension(apply("le", bits[i - 1], x))]));
    // Blocks of six, after which the total stands alone.
    const length = 30;
    const limit = 15 + 3 * weight;
    const countOf = (values: number[], end: number) => values.slice(0, end).filter(Boolean).length;
    const list = [...bits.slice(0, length), apply("abs", apply("add", ...bits.slice(0, 6)))];
    const coeffs = [...random.times(length, () => 1), weight];
    const condition = { op: "le", operand: limit } as const;
    const model = random.model([...orders, { kind: "sum", list, coeffs, condition }]);
    const expected = ASSIGNMENTS.filter((each) => countOf(each, length) + weight * countOf(each, 6) <= limit);
    expectSameSolutions(enumerate(model, "learning"), expected);
    checkExplanations(model, "learning", random);
  });
});
