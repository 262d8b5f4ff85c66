import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../shared/model/constraint.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { bruteForce } from "./brute-force.ts";
import { dive, type Consistency } from "./dive.ts";
import { checkExplanations } from "./explanations.ts";
import { Scenario } from "./scenario.ts";
import { enumerate } from "./solving.ts";

/** SVar, LVar and RVar. Any variable within 0 and 1 is a BVar. */
const DOMAIN_KINDS = ["domains=bitset", "domains=list", "domains=auto,range-size=1"];

/** Set HARNESS_SCALE to run this many times the usual number of scenarios. */
export const SCALE = Number(process.env.HARNESS_SCALE ?? 1);

interface Claims {
  /** Checked on plain scenarios only: no propagator promises it when a variable repeats. */
  consistency: Consistency;
  /** Each dives with every domain kind. The kinds take turns at listing solutions and giving reasons. */
  specs?: string[];
  scenarios?: number;
}

/** Puts a constraint through random models, against the checker: the same solutions, the claimed consistency, and sound explanations. */
export function behavesLike(
  name: string,
  claims: Claims,
  build: (random: Scenario) => Constraint | Constraint[],
) {
  const { consistency, specs = ["mac"], scenarios = 40 } = claims;

  function run(isAwkward: boolean) {
    let solutionCount = 0;
    for (let seed = 0; seed < scenarios * SCALE; seed++) {
      const random = new Scenario(2 * seed + Number(isAwkward), isAwkward);
      const model = random.model(build(random));
      const solutions = bruteForce(model);
      solutionCount += solutions.length;
      for (const spec of specs.flatMap((base) => DOMAIN_KINDS.map((kind) => `${base},${kind}`))) {
        inContext(model, spec, () => dive(model, solutions, spec, isAwkward ? "sound" : consistency, random));
      }
      for (const base of specs) {
        const spec = `${base},${DOMAIN_KINDS[seed % DOMAIN_KINDS.length]}`;
        inContext(model, spec, () => {
          for (const learning of ["on", "off"]) {
            checkExplanations(model, `${spec},learning=${learning}`, random);
            expectSameSolutions(enumerate(model, `${spec},learning=${learning},seed=${seed}`), solutions);
          }
        });
      }
    }
    expect(solutionCount, "scenarios with no solutions at all test little").toBeGreaterThan(0);
  }

  describe(name, () => {
    it(`matches brute force, and is ${consistency === "sound" ? "sound" : `${consistency} consistent`}`, () =>
      run(false));
    it("matches brute force with repeats, constants, expressions and short lists", () => run(true));
  });
}

/** Adds the model to a failure's message, so that it can be replayed. */
export function inContext(model: ModelData, spec: string, check: () => void) {
  try {
    check();
  } catch (error) {
    const plain = (_key: string, value: unknown) => (value instanceof Int32Array ? [...value] : value);
    (error as Error).message += `\nwith ${spec} on ${JSON.stringify(model, plain)}`;
    throw error;
  }
}

export function expectSameSolutions(found: number[][], expected: number[][]) {
  const text = (solutions: number[][]) => solutions.map(String).sort().join(" ");
  if (text(found) !== text(expected))
    throw new Error(`found ${found.length} solutions, not the ${expected.length} of brute force`);
}
