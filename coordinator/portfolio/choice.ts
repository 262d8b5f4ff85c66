import { InputError } from "../../shared/model/input-error.ts";
import { didYouMean } from "../../shared/model/suggestion.ts";
import { parseSpec, withOverride } from "../../shared/protocol/configuration.ts";
import type { Lineup } from "../../shared/protocol/lineup.ts";
import { DEFAULT_PORTFOLIO, PORTFOLIOS } from "./portfolios.ts";

export interface LineupChoice {
  /** Race exactly these SPECs. */
  readonly configs?: readonly string[];
  /** A portfolio's name, or else the path of its file. */
  readonly portfolio?: string;
  readonly seed?: number;
}

/** Gives the SPECs in a portfolio's file, or nothing if there is no such file. */
type PortfolioReader = (file: string) => Promise<readonly string[] | undefined>;

/** Every SPEC is read here, so that a mistake in one is refused before any race starts. */
export async function lineupOf(choice: LineupChoice, read?: PortfolioReader): Promise<Lineup> {
  const { configs = [], portfolio, seed } = choice;
  if (configs.length === 0)
    return { members: await membersOf(portfolio ?? DEFAULT_PORTFOLIO, read), endless: true, seed };
  if (portfolio !== undefined) throw new InputError("give configurations or a portfolio, not both");
  for (const spec of configs) parseSpec(spec);
  return { members: configs, endless: false, seed };
}

export function isDefault({ configs = [], portfolio = DEFAULT_PORTFOLIO }: LineupChoice): boolean {
  return configs.length === 0 && portfolio === DEFAULT_PORTFOLIO;
}

/** A portfolio as it runs in a race that shares nothing. */
export function withoutSwitching<Members extends Pick<Lineup, "members" | "alone">>(
  lineup: Members,
): Members {
  const fixed = (spec: string): string =>
    parseSpec(spec).switching === "off" ? spec : withOverride(spec, "switching", "off");
  return { ...lineup, members: lineup.members.map(fixed), alone: undefined };
}

async function membersOf(portfolio: string, read?: PortfolioReader): Promise<readonly string[]> {
  const members = PORTFOLIOS.get(portfolio)?.members ?? (await read?.(portfolio));
  if (members) return members;
  const names = [...PORTFOLIOS.keys()];
  const advice = didYouMean(portfolio, names) || `; the portfolios are ${names.join(", ")}`;
  throw new InputError(
    `"${portfolio}" is ${read ? "neither a portfolio nor a file" : "no portfolio"}${advice}`,
  );
}
