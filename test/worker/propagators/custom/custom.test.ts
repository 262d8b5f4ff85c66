import { describe, expect, it } from "vitest";
import type { Custom } from "../../../../shared/model/constraint.ts";
import type { Domain, Scope } from "../../../../shared/model/custom/facade.ts";
import { apply, type Expr } from "../../../../shared/model/expression.ts";
import { decodeModel, encodeModel } from "../../../../shared/protocol/codec/model-codec.ts";
import { behavesLike } from "../../harness/behaves-like.ts";
import { intension, Scenario } from "../../harness/scenario.ts";
import { enumerate, runAttempt } from "../../harness/solving.ts";

const { AtMost } = await import(new URL("rules.js", import.meta.url).href);

function custom(list: Expr[], code: unknown, ...args: unknown[]): Custom {
  return { kind: "custom", list, code: code as Custom["code"], args };
}

/** A class whose check wants its first item below its second. */
function propagating(step: (domains: readonly Domain[], scope: Scope) => unknown, wakesOn?: unknown) {
  return class {
    static check = ([first, second]: number[]) => first < second;
    wakesOn = wakesOn;
    constructor(readonly scope: Scope) {}
    propagate = () => step(this.scope.domains, this.scope);
  };
}

const isMultiple = (values: number[], of: number) =>
  values.reduce((sum, value, at) => sum + value * (at + 1), 0) % of === 0;

behavesLike("a custom predicate", { consistency: "domain" }, (random) =>
  custom(random.list(random.length(2, 4), -3, random.pick([4, 90])), isMultiple, random.integer(2, 7)),
);

behavesLike("a custom propagator with reversible state", { consistency: "domain" }, (random) =>
  custom(random.list(random.length(2, 6), 0, 3), AtMost, random.integer(0, 2), 1),
);

behavesLike("a custom propagator on bounds that ignores its failures", { consistency: "bounds" }, (random) =>
  custom(
    [random.variable(), random.variable()],
    propagating(([x, y]) => [x.setMax(y.max - 1), y.setMin(x.min + 1)].length > 0, ["min", "max"]),
  ),
);

behavesLike("a custom propagator on values", { consistency: "domain" }, (random) =>
  custom(
    [random.variable(), random.variable()],
    propagating(([x, y]) => {
      for (const value of x.values()) if (value >= y.max) x.remove(value);
      return y.removeRange(-Infinity, x.min);
    }),
  ),
);

behavesLike("a custom propagator that removes nothing", { consistency: "sound" }, (random) =>
  custom(
    [random.variable(), random.variable()],
    propagating((_, scope) => (scope.retire(), true)),
  ),
);

describe("a custom constraint", () => {
  function onPair(code: unknown, max = 3) {
    const random = new Scenario(0, false);
    return random.model(
      custom(
        random.times(2, () => random.declare([[0, max]])),
        code,
      ),
    );
  }

  it("waits until wide domains have narrowed", () => {
    const model = onPair(([x, y]: number[]) => x * y === 391, 10 ** 9);
    const [{ list }] = model.constraints as Custom[];
    const constraints = [...model.constraints, intension(apply("eq", apply("add", ...list), 40))];
    expect(
      enumerate({ ...model, constraints }, "mac")
        .map(String)
        .sort(),
    ).toEqual(["17,23", "23,17"]);
  });

  it.each([
    ["must give true or false, not undefined", () => {}],
    ["must give true or false, not a promise", async () => true],
    ["propagate of a custom constraint must give true or false", propagating(() => {})],
    ["setMin takes an integer, not 1.5", propagating(([x]) => x.setMin(1.5))],
    ["reversible is allowed only in the constructor", propagating((_, scope) => scope.reversible(0))],
    ["wakesOn has 1 events for 2 items", propagating(() => true, ["min"])],
    ['not "never"', propagating(() => true, "never")],
  ])("is told of a misuse: %s", (message, code) => {
    expect(() => runAttempt(onPair(code), "mac")).toThrow(message);
  });

  it("is neither encoded nor decoded", () => {
    const [constraint] = onPair({ module: "file:///rules.js", export: "default" }).constraints;
    const withKind = (kind: string) => ({
      ...onPair(0),
      constraints: [{ ...constraint, kind, name: "mine" } as Custom],
    });
    expect(() => encodeModel(withKind("custom"))).toThrow('the custom constraint "mine" cannot be sent');
    const bytes = Buffer.from(encodeModel(withKind("CUSTOM")));
    bytes.write("custom", bytes.indexOf("CUSTOM"));
    expect(() => decodeModel(bytes)).toThrow('the custom constraint "mine" cannot be read');
  });
});
