import { describe, expect, it } from "vitest";
import { apply, type Expr } from "../../../../shared/model/expression.ts";
import { parseSpec } from "../../../../shared/protocol/configuration.ts";
import { compile } from "../../../../worker/compile/compile.ts";
import { Outcome } from "../../../../worker/engine/store.ts";
import { behavesLike } from "../../harness/behaves-like.ts";
import { around, matchesDecomposition, rootDomains } from "../../harness/planted.ts";
import { intension, Scenario } from "../../harness/scenario.ts";
import { runAttempt } from "../../harness/solving.ts";

const specs = ["auto", "value", "bounds", "matching"].map((strength) => `mac,alldifferent=${strength}`);

const allDifferent = (list: Expr[]) => ({ kind: "allDifferent" as const, list, except: [] });

describe("allDifferent beyond brute force", () => {
  it("has the solutions of its disequalities, on several words of dense or scattered values", () => {
    matchesDecomposition(
      [...specs, "paper,domains=list", "learning"],
      "mac,alldifferent=matching",
      (random) => {
        const stride = random.pick([1, 1, 2, 1000]);
        const planted = random.times(random.pick([31, 32, 33, 66]), (i) => (i - 7) * stride);
        const pool = [...planted, ...random.times(random.integer(0, 2), (i) => -8 * stride - i)];
        const list = around(random, planted, pool, 0.8 * planted.length);
        const pairs = list.flatMap((item, i) =>
          list.slice(0, i).map((other) => intension(apply("ne", item, other))),
        );
        return { global: allDifferent(list), decomposition: pairs };
      },
    );
  });

  it("finds Hall intervals among domains too wide for bits", () => {
    const random = new Scenario(0, false);
    const list = [1, 1, 2e9].map((max) => random.declare([[0, max]]));
    const { solutions } = runAttempt(random.model(allDifferent(list)), "mac,values=min");
    expect(solutions[0].values[2]).toBe(2);
    const crowded = random.times(40, () => random.declare([[5, 43]]));
    expect(rootDomains(random.model(allDifferent([...list, ...crowded])), "mac")).toBeUndefined();
  });

  it("refutes by bounds a long list that is far from sorted", () => {
    const random = new Scenario(0, false);
    const list = random.times(300, (i) => random.declare([[298 - i, 299 - i]]));
    const ends = [random.declare([[-1, 0]]), random.declare([[298, 299]])];
    const model = (items: Expr[]) => random.model(allDifferent(items));
    expect(rootDomains(model([...list, ends[0]]), "mac,alldifferent=bounds")?.[0]).toEqual([299]);
    expect(rootDomains(model([...list, ...ends]), "mac,alldifferent=bounds")).toBeUndefined();
  });

  it("sends a value of a long permutation to its only place, even while matching rests", () => {
    const random = new Scenario(0, false);
    const list = random.times(70, () => random.declare([[0, 69]]));
    const { store, representatives } = compile(random.model(allDifferent(list)), parseSpec("mac"));
    const [last, ...others] = representatives;
    store.propagate();
    for (let idleRuns = 0; idleRuns < 500; idleRuns++) {
      store.pushLevel();
      store.remove(last, 0);
      store.propagate();
      store.popLevel();
    }
    store.pushLevel();
    for (const x of others) store.remove(x, 40);
    expect(store.propagate()).toBe(Outcome.Consistent);
    expect(store.rangesOf(last)).toEqual([[40, 40]]);
  });
});

behavesLike("allDifferent on items past 32 bits", { consistency: "sound", scenarios: 8 }, (random) =>
  allDifferent(random.list(3, 0, 3).map((item) => apply("add", item, 2 ** 31 - 2))),
);
