import { describe, expect, it } from "vitest";
import { defaultMix } from "../../coordinator/portfolio/default-mix.ts";
import { kindOf } from "../../coordinator/portfolio/model-kind.ts";
import { parseSpec } from "../../shared/protocol/configuration.ts";
import { memberOf, onThreads } from "../../shared/protocol/lineup.ts";
import { knapsack, queens } from "../support/race-models.ts";

const KINDS = Array.from({ length: 16 }, (_, bits) => ({
  optimises: (bits & 1) > 0,
  hasOwnSearch: (bits & 2) > 0,
  schedules: (bits & 4) > 0,
  isLogical: (bits & 8) > 0,
}));

function firstTwo(...mix: Parameters<typeof defaultMix>) {
  return defaultMix(...mix)
    .members.slice(0, 2)
    .map(parseSpec);
}

describe("the default race", () => {
  it("has no two members alike on 100 slots, and both engines on three, whatever the model", () => {
    for (const kind of KINDS) {
      const lineup = { ...defaultMix(kind, false), endless: true };
      const members = Array.from({ length: 100 }, (_, rank) =>
        JSON.stringify(parseSpec(memberOf(lineup, rank))),
      );
      expect(new Set(members).size).toBe(100);
      const engines = lineup.members.slice(0, 3).map((member) => parseSpec(member).learning);
      expect(new Set(engines)).toEqual(new Set(["on", "off"]));
    }
  });

  it("leads with learning where there are tasks, and without it on queens or in an enumeration", () => {
    const plain = kindOf(queens(8));
    const tasks = { ...plain, schedules: true };
    expect(firstTwo(plain, false)[0].learning).toBe("off");
    expect(firstTwo(tasks, false)[0].learning).toBe("on");
    expect(firstTwo(tasks, true)[0].learning).toBe("off");
  });

  it("gives a lone thread both proofs and neighbourhoods", () => {
    const lineup = { ...defaultMix({ ...kindOf(knapsack()), hasOwnSearch: true }, false), endless: true };
    expect(parseSpec(memberOf(onThreads(lineup, 1), 0))).toMatchObject({ lns: "on", switching: "on" });
    expect(parseSpec(memberOf(onThreads(lineup, 2), 0))).toMatchObject({ lns: "off" });
  });
});
