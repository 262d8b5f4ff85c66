import { describe, expect, it } from "vitest";
import { apply, type Expr } from "../../../../shared/model/expression.ts";
import { behavesLike } from "../../harness/behaves-like.ts";
import { rootDomains } from "../../harness/planted.ts";
import { intension, Scenario } from "../../harness/scenario.ts";

function clique(list: Expr[]) {
  return list.flatMap((item, i) => list.slice(0, i).map((other) => intension(apply("ne", item, other))));
}

function pigeons(holesByPigeon: number[], missingEdges = 0) {
  const random = new Scenario(0, false);
  return random.model(clique(holesByPigeon.map((holes) => random.declare([[1, holes]]))).slice(missingEdges));
}

describe("cliques of disequalities", () => {
  it("refute more pigeons than holes at the root, under presolve only", () => {
    const model = pigeons(Array(12).fill(11));
    expect(rootDomains(model, "mac")).toBeUndefined();
    expect(rootDomains(model, "mac,presolve=off")).toBeDefined();
  });

  it("are not seen where an edge is missing", () => {
    expect(rootDomains(pigeons(Array(12).fill(11), 1), "mac")).toBeDefined();
  });

  it("get Hall sets when large and tight", () => {
    expect(rootDomains(pigeons([2, 2, 6, 6, 6, 6]), "mac")?.[2]).toEqual([3, 4, 5, 6]);
  });
});

behavesLike("dense graph of disequalities", { consistency: "sound", scenarios: 20 }, (random) =>
  clique(random.list(7, 0, 7, 3)).filter(() => random.chance(0.95)),
);
