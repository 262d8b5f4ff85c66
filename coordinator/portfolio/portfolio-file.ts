import { readFile } from "node:fs/promises";
import * as v from "valibot";
import { InputError } from "../../shared/model/input-error.ts";
import { parseSpec } from "../../shared/protocol/configuration.ts";

const PORTFOLIO_VERSION = 1;

const PortfolioFile = v.object(
  {
    version: v.literal(
      PORTFOLIO_VERSION,
      ({ received }) => `this release reads version ${PORTFOLIO_VERSION}, not ${received}`,
    ),
    members: v.pipe(
      v.array(v.string("expected a SPEC"), "expected a list of SPECs"),
      v.nonEmpty("expected at least one SPEC"),
    ),
  },
  `expected {"version": ${PORTFOLIO_VERSION}, "members": [SPEC, ...]}`,
);

/** Gives the file's SPECs, best first. */
export async function readPortfolioFile(file: string): Promise<readonly string[]> {
  try {
    const text = await readFile(file, "utf8");
    const { members } = v.parse(PortfolioFile, JSON.parse(text.trimStart()));
    for (const spec of members) parseSpec(spec);
    return members;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const path = v.isValiError(error) && v.getDotPath(error.issues[0]);
    throw new InputError(path ? `${path}: ${error.message}` : error.message, { file });
  }
}

export function portfolioText(members: readonly string[]): string {
  return `${JSON.stringify({ version: PORTFOLIO_VERSION, members }, undefined, 2)}\n`;
}
