import { existsSync } from "node:fs";
import { InputError } from "../../shared/model/input-error.ts";
import type { ModelData } from "../../shared/model/model.ts";
import { didYouMean } from "../../shared/model/suggestion.ts";
import { parseSpec } from "../../shared/protocol/configuration.ts";
import type { Lineup } from "../../shared/protocol/lineup.ts";
import { DEFAULT_PORTFOLIO, PORTFOLIOS } from "./portfolios.ts";

export interface LineupChoice {
  /** Race exactly these SPECs. */
  readonly configs?: readonly string[];
  /** A portfolio's name, or else the path of its file. */
  readonly portfolio?: string;
  readonly seed?: number;
}

/** Every SPEC is read here, so that a mistake in one is refused before any race starts. */
export async function chooseLineup({ configs = [], portfolio, seed }: LineupChoice): Promise<Lineup> {
  if (configs.length === 0)
    return { members: await membersOf(portfolio ?? DEFAULT_PORTFOLIO), endless: true, seed };
  if (portfolio !== undefined) throw new InputError("give configurations or a portfolio, not both");
  for (const spec of configs) parseSpec(spec);
  return { members: configs, endless: false, seed };
}

/** Follows a model's own search exactly. */
export const MODEL_SEARCH = "mac,search=model";

/** Puts a model's own search, if it has one, into a lineup: on every other run first, and later by itself. */
export function withModelSearch(lineup: Lineup, { search }: ModelData): Lineup {
  if (!search?.phases) return lineup;
  return {
    ...lineup,
    members: [...new Set(["mac,search=alternate", "mac", MODEL_SEARCH, ...lineup.members])],
  };
}

async function membersOf(portfolio: string): Promise<readonly string[]> {
  const named = PORTFOLIOS.get(portfolio);
  if (named) return named.members;
  if (!existsSync(portfolio)) {
    const names = [...PORTFOLIOS.keys()];
    const advice = didYouMean(portfolio, names) || `; the portfolios are ${names.join(", ")}`;
    throw new InputError(`"${portfolio}" is neither a portfolio nor a file${advice}`);
  }
  const { readPortfolioFile } = await import("./portfolio-file.ts");
  return readPortfolioFile(portfolio);
}
