import * as v from "valibot";
import { inFile } from "../../shared/formats/blame.ts";
import { wholeTextOf } from "../../shared/formats/input/source.ts";
import { LocatedJson } from "../../shared/formats/json/located.ts";
import { InputError } from "../../shared/model/input-error.ts";
import { parseSpec } from "../../shared/protocol/configuration.ts";

const PORTFOLIO_VERSION = 1;
const MOST_BYTES = 2 ** 20;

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
    return parsePortfolio(await wholeTextOf(file, { maxBytes: MOST_BYTES }));
  } catch (error) {
    throw inFile(error, file);
  }
}

export function parsePortfolio(text: string): readonly string[] {
  const json = new LocatedJson(text);
  const { members } = json.checked(PortfolioFile);
  for (const [position, spec] of members.entries()) {
    try {
      parseSpec(spec);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      json.fail(["members", position], error.reason);
    }
  }
  return members;
}

export function portfolioText(members: readonly string[]): string {
  return `${JSON.stringify({ version: PORTFOLIO_VERSION, members }, undefined, 2)}\n`;
}
