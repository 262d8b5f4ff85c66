import type { Argv, InferredOptionTypes } from "yargs";
import { nameOf } from "../../shared/formats/input/source.ts";
import { InputError } from "../../shared/model/input-error.ts";
import type { ModelData } from "../../shared/model/model.ts";
import type { Enumeration, RaceRequest } from "../../shared/protocol/request.ts";
import { chooseLineup } from "../portfolio/lineups.ts";
import { clockFrom, prepareRace, type Clock } from "../race/preparation.ts";
import { readHint } from "../race/reading/read-hint.ts";
import { readModelInterruptibly } from "../race/reading/read-model.ts";
import { choiceFlag, durationFlag, fractionFlag, integerFlag, sizeFlag, textFlag } from "./flag-values.ts";
import { withFileArgument } from "./file-argument.ts";
import { printError } from "./output/streams.ts";

export const RACE_FLAGS = {
  "time-limit": durationFlag(
    "time-limit",
    "wall time from the command's start, reading included: 90, 90s, 5m",
  ),
  config: {
    type: "string",
    array: true,
    requiresArg: true,
    describe: "race exactly these configurations; repeatable",
  },
  portfolio: textFlag("race a named set of configurations, or one from a file"),
  "failure-limit": integerFlag("failure-limit", "each attempt stops after this many failures", 0),
  "memory-limit": sizeFlag("memory-limit", "an attempt that holds more fails: 512, 512M, 2G"),
  seed: integerFlag("seed", "seeds every attempt"),
  target: integerFlag("target", "stop at a solution with this objective, or a better one"),
  gap: fractionFlag("gap", "stop once the objective is proved to be this near the best: 0.05, 5%"),
  share: choiceFlag("share", "whether attempts tell each other of solutions, bounds and clauses", [
    "on",
    "off",
  ]),
  hint: textFlag("start from the assignment in this file"),
  robust: { type: "boolean", describe: "a solution in which any one variable can take another value" },
  all: { type: "boolean", describe: "give every solution" },
  solutions: integerFlag("solutions", "give up to this many solutions", 1),
  count: { type: "boolean", describe: "give the number of solutions" },
} as const;

export type RaceFlags = Partial<InferredOptionTypes<typeof RACE_FLAGS>> & { readonly file: string };

/** Adds `<file>` and the flags that `solve` and `submit` share. */
export function withRaceFlags<Others>(yargs: Argv<Others>): Argv<Others & RaceFlags> {
  return withFileArgument(yargs, "file", "the model, or - for standard input").options(RACE_FLAGS) as Argv<
    Others & RaceFlags
  >;
}

/** The time limit counts from the start of the process. */
export function clockOf(flags: RaceFlags): Clock {
  return clockFrom(Math.round(performance.timeOrigin), flags["time-limit"]);
}

export function enumerationOf({ all, solutions, count }: RaceFlags): Enumeration | undefined {
  if (all && count) throw new InputError("give --all or --count, not both");
  return all || count || solutions !== undefined ? { deliver: !count, limit: solutions } : undefined;
}

/** Reads the files that the flags name. The flags are checked first, since a model can take long to read. */
export async function readRace(
  flags: RaceFlags,
  signal?: AbortSignal,
): Promise<{ model: ModelData; request: RaceRequest }> {
  const { target, gap } = flags;
  const file = nameOf(flags.file);
  const enumeration = enumerationOf(flags);
  for (const limit of ["target", "gap"] as const)
    if (enumeration && flags[limit] !== undefined)
      throw new InputError(
        `--${limit} cannot go with --all, --solutions or --count, which ignore the objective`,
      );
  if (flags.file === "-" && flags.hint === "-")
    throw new InputError("the model and the hint cannot both be standard input");
  const { config, portfolio, seed, hint } = flags;
  const onWarning = (message: string): void => void printError(`${file}: warning: ${message}`);
  return prepareRace({
    file,
    choice: { configs: config, portfolio, seed },
    limits: {
      failureLimit: flags["failure-limit"],
      memoryLimit: flags["memory-limit"],
      target,
      gap,
      share: flags.share && flags.share === "on",
    },
    clock: clockOf(flags),
    robust: flags.robust,
    signal,
    nameOf: (limit) => `--${limit}`,
    lineupOf: chooseLineup,
    readModel: () => readModelInterruptibly(flags.file, { signal, onWarning }),
    hintFor: (model) => (hint === undefined ? undefined : readHint(model, hint, signal)),
    enumerationFor: () => enumeration,
  });
}
