import { describe, expect, it } from "vitest";
import type { Ranges } from "../../../shared/model/ranges.ts";
import { rootDomains } from "../harness/planted.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { runAttempt } from "../harness/solving.ts";

function listOf(length: number, domain: Ranges) {
  const random = new Scenario(0, false);
  return { random, list: random.times(length, () => random.declare(domain)) };
}

describe("long lists do not overflow the stack", () => {
  it("in a product", () => {
    const { random, list } = listOf(6000, [[0, 1]]);
    const domains = rootDomains(random.model(intension({ op: "mul", args: list })), "mac");
    expect(domains).toEqual(list.map(() => [1]));
  });

  it("in a lexicographic objective", () => {
    const { random, list } = listOf(1, [[0, 1]]);
    const levels = [...random.times(8000, () => 7), list[0]];
    const model = { ...random.model([]), objective: { sense: "maximize" as const, levels } };
    expect([...runAttempt(model, "mac,values=min").solutions.at(-1)!.values]).toEqual([1]);
  });
});

it("refuses by name an nValues that is too long and too wide to decompose", () => {
  const { random, list } = listOf(2001, [[0, 1e9]]);
  const model = random.model({ kind: "nValues", list, except: [], condition: { op: "le", operand: 5 } });
  expect(() => runAttempt(model, "mac")).toThrow(/<nValues>.*at most 2000 items, not 2001/);
});
