import { describe, expect, it } from "vitest";
import { explainWith, type Explanation } from "../../../coordinator/explain/explanation.ts";
import { byRacing, type Judge } from "../../../coordinator/explain/judge.ts";
import { withSelectors } from "../../../coordinator/explain/selectors.ts";
import { callingThread } from "../../../coordinator/library/portable/calling-thread.ts";
import { RaceError, type Racer } from "../../../coordinator/race/race.ts";
import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, variable } from "../../../shared/model/expression.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { inContext, SCALE } from "../../worker/harness/behaves-like.ts";
import { bruteForce } from "../../worker/harness/brute-force.ts";
import { mixedModel } from "../../worker/harness/mixed-models.ts";
import { intension, Scenario } from "../../worker/harness/scenario.ts";
import { runAttempt } from "../../worker/harness/solving.ts";

const REQUEST: RaceRequest = { lineup: { members: ["mac"], endless: false }, goal: {}, startedAt: 0 };

function assuming(model: ModelData, selectors: readonly number[]) {
  return runAttempt(model, "learning", { given: new Map(selectors.map((x) => [x, 1])) }).end;
}

const direct: Judge = {
  decide: async (model) => (runAttempt(model, "mac").solutions.length > 0 ? "SAT" : "UNSAT"),
  async findCore(model, selectors) {
    const end = assuming(model, selectors);
    return end.kind === "core" ? end.variables : undefined;
  },
};

function holds(model: ModelData, constraints: readonly Constraint[]) {
  return bruteForce({ ...model, objective: undefined, constraints }).length > 0;
}

function numbersOf(explanation: Explanation) {
  return explanation.status === "UNSAT" ? explanation.conflict.map(({ number }) => number) : [];
}

/** Of 300 constraints, only numbers 21, 151 and 281 conflict. The second is a closure. */
function haystack() {
  const random = new Scenario(0, false);
  const items = random.times(301, () => random.declare([[0, 3]]));
  const constraints: Constraint[] = items.slice(1).map((x, at) => intension(apply("ne", items[at], x)));
  const isLess = ([x, y]: readonly number[]) => x < y;
  constraints[20] = intension(apply("lt", variable(0), variable(100)));
  constraints[150] = { kind: "custom", list: [variable(100), variable(200)], code: isLess, args: [] };
  constraints[280] = intension(apply("lt", variable(200), variable(0)));
  return random.model(constraints);
}

/** Explains the haystack on the calling thread, and tells what each race was asked. */
async function raced(onCore?: (race: { abort(): void }) => void, findsCores = true, request = REQUEST) {
  const requests: RaceRequest[] = [];
  const stop = new AbortController();
  const start: Racer["start"] = (model, asked) => {
    requests.push(asked);
    if (!asked.goal.given) return callingThread.start(model, asked);
    onCore?.({ abort: () => queueMicrotask(() => stop.abort()) });
    return callingThread.start(model, asked);
  };
  const explanation = await explainWith(haystack(), byRacing({ start, findsCores }, request, stop.signal));
  return { explanation, requests };
}

describe("explaining by cores", () => {
  it("switches constraints of any kind on and off, by brute force", () => {
    const ends = new Set<string>();
    for (let seed = 0; seed < 80 * SCALE; seed++) {
      const random = new Scenario(seed, true);
      const drawn = mixedModel(random, [0, 1, 2, 3]);
      const all = drawn.constraints;
      const groups = all.map((each) => [each]);
      const { model, selectors } = withSelectors({ ...drawn, constraints: [] }, groups)!;
      const on = selectors.filter(() => random.chance(0.8));
      const under = (some: readonly number[]) => some.map((x) => all[selectors.indexOf(x)]);
      inContext(drawn, "learning", () => {
        const end = assuming(model, on);
        ends.add(end.kind);
        // A constraint on copies has to hold even when it is off.
        const hasHopeless = all.some((each) => !holds(drawn, [each]));
        if (end.kind === "satisfied") expect(holds(drawn, under(on))).toBe(true);
        else if (end.kind === "core" && !hasHopeless) expect(holds(drawn, under(end.variables))).toBe(false);
        else expect(hasHopeless).toBe(true);
      });
    }
    expect([...ends]).toEqual(expect.arrayContaining(["satisfied", "core"]));
  });

  it.each([
    ["true", direct],
    ["false", { ...direct, findCore: async (_, selectors) => selectors.slice(0, 1) } satisfies Judge],
  ])("gives a minimal conflict from %s cores, by brute force", async (_, judge) => {
    for (let seed = 0; seed < 8 * SCALE; seed++) {
      const random = new Scenario(seed, false);
      const items = random.times(5, () => random.declare([[0, 2]]));
      const draw = (): Constraint => {
        const at = random.integer(0, 4);
        const list = [items[at], items[(at + random.integer(1, 4)) % 5]];
        if (random.chance(0.4)) return { kind: "allDifferent", list, except: [] };
        return intension(apply(random.pick(["lt", "le", "ne"]), ...list));
      };
      const model = random.model(random.times(60, draw));
      const explanation = await explainWith(model, judge);
      const conflict = numbersOf(explanation).map((number) => model.constraints[number - 1]);
      expect(explanation).toMatchObject({ status: "UNSAT", minimal: true });
      expect(holds(model, conflict)).toBe(false);
      expect(conflict.filter((_, at) => !holds(model, conflict.toSpliced(at, 1)))).toEqual([]);
    }
  });

  it("takes few races, and asks for no core where none can be found", async () => {
    const [quick, plain] = [await raced(), await raced(undefined, false)];
    expect(numbersOf(quick.explanation)).toEqual([21, 151, 281]);
    expect(plain.explanation).toEqual(quick.explanation);
    expect(quick.requests.length * 3).toBeLessThan(plain.requests.length);
    expect(plain.requests.filter(({ goal }) => goal.given)).toEqual([]);
  });

  it("gives a core a budget, and at most half of the time that is left", async () => {
    const deadline = Date.now() + 600_000;
    const { requests } = await raced(undefined, true, { ...REQUEST, deadline });
    expect(requests[1].goal.failureLimit).toBeLessThan(Infinity);
    expect(requests[1].deadline).toBeLessThan(deadline);
  });

  it.each([InputError, RaceError])("does without a core whose race fails", async (Failure) => {
    const { explanation } = await raced(() => {
      throw new Failure("too much");
    });
    expect(explanation).toMatchObject({ minimal: true, conflict: { length: 3 } });
  });

  it("gives the whole model when it is cancelled in search of a core", async () => {
    const { explanation, requests } = await raced((race) => race.abort());
    expect(explanation).toMatchObject({ minimal: false, conflict: { length: 300 } });
    expect(requests).toHaveLength(2);
  });
});
