import { FOR_OPTIMISATION } from "./default-mix.ts";

/** An endless series of SPECs, best first. A race takes as many as it has slots for. */
export interface Portfolio {
  readonly meaning: string;
  /** Once they run out, the series starts again with other seeds. */
  readonly members: readonly string[];
}

export const DEFAULT_PORTFOLIO = "default";

export const PORTFOLIOS: ReadonlyMap<string, Portfolio> = new Map([
  [
    DEFAULT_PORTFOLIO,
    {
      meaning:
        "what a race runs unless told otherwise; these are for optimisation, and other kinds of model get others",
      members: FOR_OPTIMISATION,
    },
  ],
  [
    "paper",
    {
      meaning: "the paper's own choices: restarts, the weight increment, and where LVar takes over from SVar",
      members: [
        "paper,restarts=geometric,weights=depth,list-size=256,list-density=0.1",
        "paper,restarts=none,weights=unit,list-size=8,list-density=0.5",
        "paper,restarts=geometric,weights=unit,list-size=64,list-density=0.25",
        "paper,restarts=none,weights=depth,list-size=1024,list-density=0.02",
        "paper,restarts=geometric,weights=depth,list-size=8,list-density=0.5",
        "paper,restarts=none,weights=unit,list-size=256,list-density=0.1",
        "paper,restarts=geometric,weights=unit,list-size=1024,list-density=0.02",
        "paper,restarts=none,weights=depth,list-size=64,list-density=0.25",
      ],
    },
  ],
]);
