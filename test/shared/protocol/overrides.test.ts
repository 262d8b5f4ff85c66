import { expect, test } from "vitest";
import { chooseEntries } from "../../../coordinator/sweep/plan/entries.ts";
import { withOverride } from "../../../shared/protocol/configuration.ts";

test("an override takes the place of an earlier one, and never of a preset that has its key's name", () => {
  expect(withOverride("mac, seed =1,lns=on", "seed", 2)).toBe("mac,lns=on,seed=2");
  expect(withOverride("learning,learning=on", "learning", "off")).toBe("learning,learning=off");
});

test("a sweep's grid turns learning on and off in the preset of that name", async () => {
  const choice = { configs: ["learning"], grids: ["learning=on,off"], portfolios: [], peers: [] };
  const entries = await chooseEntries(choice, { slots: 1, seeds: 1 });
  expect(entries.map(({ name }) => name)).toEqual(["learning,learning=on", "learning,learning=off"]);
});
