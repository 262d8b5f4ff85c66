import { existsSync } from "node:fs";
import type { Lineup } from "../../shared/protocol/lineup.ts";
import { lineupOf, type LineupChoice } from "./choice.ts";

/** As `lineupOf`, where there are files. */
export function chooseLineup(choice: LineupChoice): Promise<Lineup> {
  return lineupOf(choice, async (file) =>
    existsSync(file) ? (await import("./portfolio-file.ts")).readPortfolioFile(file) : undefined,
  );
}
