import { describe, expect, it } from "vitest";
import { PORTFOLIOS } from "../../../coordinator/portfolio/portfolios.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { memberOf } from "../../../shared/protocol/lineup.ts";

describe("a lineup", () => {
  it.each([...PORTFOLIOS])("never repeats a configuration of the portfolio %s", (_, { members }) => {
    const configurations = Array.from({ length: 200 }, (_, rank) =>
      JSON.stringify(parseSpec(memberOf({ members, endless: true, seed: 3 }, rank))),
    );
    expect(new Set(configurations).size).toBe(200);
  });

  it("seeds the members that have no seed of their own", () => {
    const lineup = { members: ["mac", "paper,seed=1"], endless: false, seed: 9 };
    expect([memberOf(lineup, 0), memberOf(lineup, 1)]).toEqual(["mac,seed=9", "paper,seed=1"]);
  });

  it("breaks ties at random in later rounds, or their seeds would change nothing", () => {
    expect(parseSpec(memberOf({ members: ["paper"], endless: true }, 1)).ties).toBe("random");
  });
});
