import { describe, expect, it } from "vitest";
import { chooseLineup } from "../../../coordinator/portfolio/lineups.ts";
import { scratchFile } from "../../support/command-line.ts";

describe("a portfolio's file", () => {
  it.each([
    ["{", /mine\.json:1:2: .*JSON/],
    ['{"version": 2, "members": ["mac"]}', /mine\.json:1:13: version: this release reads version 1, not 2/],
    ['{"version": 1, "members": []}', /at least one SPEC/],
    ['{"version": 1, "members": ["mac", 3]}', /members\[1\]: expected a SPEC/],
    ['{"version": 1, "members": ["mack"]}', /mine\.json:1:28: .*did you mean "mac"/],
    ['["mac"]', /expected \{"version": 1/],
  ])("is refused if it holds %s", async (text, message) => {
    await expect(chooseLineup({ portfolio: scratchFile("mine.json", text) })).rejects.toThrow(message);
  });
});
