import { expect, it } from "vitest";
import { lineupOf, type LineupChoice } from "../../../coordinator/portfolio/choice.ts";
import { prepareRace } from "../../../coordinator/race/preparation.ts";
import { chooseEntries } from "../../../coordinator/sweep/plan/entries.ts";
import { knapsack } from "../../support/race-models.ts";

const MEMBERS = ["mac,switching=on", "paper"];

async function membersOf(choice: LineupChoice, share?: boolean) {
  const { request } = await prepareRace({
    choice,
    limits: { share },
    clock: { startedAt: 0 },
    nameOf: String,
    lineupOf: (chosen) => lineupOf(chosen, () => Promise.resolve(MEMBERS)),
    readModel: knapsack,
    hintFor: () => undefined,
    enumerationFor: () => undefined,
  });
  expect(request.goal.share).toBe(share);
  return request.lineup.members;
}

it("turns switching off in a portfolio that does not share, and in nothing else", async () => {
  expect(await membersOf({ portfolio: "mine" }, false)).toEqual(["mac,switching=off", "paper"]);
  expect(await membersOf({ portfolio: "mine" })).toEqual(MEMBERS);
  expect(await membersOf({ configs: MEMBERS }, false)).toEqual(MEMBERS);
});

it("lets a sweep enter a race with sharing and without", async () => {
  const entriesOf = (shares: string[], configs: string[] = []) =>
    chooseEntries({ configs, grids: [], portfolios: [], peers: [], shares }, { slots: 2, seeds: 1 });
  expect(await entriesOf(["on", "off"])).toMatchObject([
    { name: "race:default" },
    { name: "race:default,share=off", share: false },
  ]);
  await expect(entriesOf(["off"], ["mac"])).rejects.toThrow("needs a --portfolio");
});
