import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import type { Expr } from "../../../../shared/model/expression.ts";
import { parseSpec } from "../../../../shared/protocol/configuration.ts";
import { compile } from "../../../../worker/compile/compile.ts";
import { Atom } from "../../../../worker/engine/reasons/fact.ts";
import { Reasons } from "../../../../worker/engine/reasons/reasons.ts";
import { Outcome } from "../../../../worker/engine/store.ts";
import type { Var } from "../../../../worker/engine/variable.ts";
import { Scenario } from "../../harness/scenario.ts";

const SIGNS = { [Atom.AtLeast]: "≥", [Atom.AtMost]: "≤", [Atom.Equals]: "=", [Atom.Differs]: "≠" };
const CHANGES = { "≥": "setMin", "≤": "setMax", "=": "fix", "≠": "remove" } as const;

/** Makes all the changes at once, on variables over 0..max, and gives the reason of the failure that follows. */
function reasonAfter(
  changes: string,
  spec: string,
  count: number,
  max: number,
  post: (list: Expr[]) => Constraint,
) {
  const random = new Scenario(0, false);
  const model = random.model(post(random.times(count, () => random.declare([[0, max]]))));
  const { store } = compile(model, parseSpec(spec));
  store.propagate();
  const steps = store.recordImplications();
  store.pushLevel();
  for (const [, x, sign, value] of changes.matchAll(/x(\d+)(.)(\d+)/g))
    store[CHANGES[sign as keyof typeof CHANGES]](Number(x) as Var, Number(value));
  expect(store.propagate()).toBe(Outcome.Failed);
  const reasons = new Reasons(store, steps);
  const { premises } = reasons;
  reasons.explainFailure();
  const atoms = new Set<string>();
  for (let at = 0; at < premises.end; at = premises.next(at)) {
    const step = premises.step(at);
    const sign = premises.isHole(at) ? "≠" : SIGNS[steps.kind(step) as keyof typeof SIGNS];
    atoms.add(`x${steps.variable(step)}${sign}${premises.value(at)}`);
  }
  return [...atoms].sort().join(" ");
}

const allDifferent = (list: Expr[]): Constraint => ({ kind: "allDifferent", list, except: [] });

describe("a failure that takes several changes at once names only those at fault", () => {
  it.each(["bounds", "matching"])("in an overfull interval, by %s", (strength) => {
    const crowded = "x0≤5 x0≥4 x2≤5 x2≥4 x3≤5 x3≥4";
    expect(reasonAfter(`x1≤7 x4≥2 ${crowded}`, `mac,alldifferent=${strength}`, 6, 9, allDifferent)).toBe(
      crowded,
    );
  });

  it("in a permutation with a value that has no place", () => {
    const missing = "x0≠2 x1≠2 x2≠2 x3≠2 x4≠2";
    expect(reasonAfter(`x0≠1 ${missing}`, "learning", 5, 4, allDifferent)).toBe(missing);
  });

  it("in a cardinality whose three needy values have two items left", () => {
    const atLeastOne = { op: "ge", operand: 1 } as const;
    const away = "x0≠1 x0≠3 x0≠5 x1≠1 x1≠3 x1≠5";
    expect(
      reasonAfter(`x0≠2 x2≠2 ${away}`, "mac,alldifferent=matching", 4, 6, (list) => ({
        kind: "cardinality",
        list,
        values: [1, 3, 5],
        occurs: [atLeastOne, atLeastOne, atLeastOne],
        closed: false,
      })),
    ).toBe(away);
  });

  it("in a count of values that lie apart", () => {
    const inside = "x0≠2 x0≤3 x0≥1 x1≠2 x1≤3 x1≥1";
    expect(
      reasonAfter(`x2≠3 ${inside}`, "mac", 3, 5, (list) => ({
        kind: "count",
        list,
        values: [1, 3],
        condition: { op: "le", operand: 1 },
      })),
    ).toBe(inside);
  });
});
