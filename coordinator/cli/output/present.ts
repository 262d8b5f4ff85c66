import type { Argv, InferredOptionTypes } from "yargs";
import { InputError } from "../../../shared/model/input-error.ts";
import type { Goal } from "../../../shared/protocol/request.ts";
import { objectiveOf, type Outline, type RaceResult } from "../../../shared/protocol/result.ts";
import { assumptionBehind, type Conclusion } from "../../race/assumption.ts";
import type { Race, RaceObserver } from "../../race/race.ts";
import { inSlices } from "../../race/slices.ts";
import { choiceFlag } from "../flag-values.ts";
import { flatZincFormat } from "./flatzinc.ts";
import type { Format, FormatOptions } from "./format.ts";
import { jsonFormat } from "./json.ts";
import { ProgressLine } from "./progress.ts";
import { print, printError, printOrStop } from "./streams.ts";
import { textFormat } from "./text.ts";
import { xcspFormat } from "./xcsp.ts";

const FORMATS = {
  text: textFormat,
  json: jsonFormat,
  xcsp: xcspFormat,
  flatzinc: flatZincFormat,
} satisfies Record<string, (model: Outline, goal: Goal, options: FormatOptions) => Format>;

type FormatName = keyof typeof FORMATS;

const OUTPUT_FLAGS = {
  output: choiceFlag("output", "how to print the result", Object.keys(FORMATS) as FormatName[]),
  json: { type: "boolean", describe: "short for --output json" },
} as const;

export type OutputFlags = Partial<InferredOptionTypes<typeof OUTPUT_FLAGS>> & FormatOptions;

export function withOutputFlags<Others>(yargs: Argv<Others>): Argv<Others & OutputFlags> {
  return yargs.options(OUTPUT_FLAGS) as Argv<Others & OutputFlags>;
}

export function formatNameOf({ output, json }: OutputFlags): FormatName {
  if (json && output !== undefined && output !== "json")
    throw new InputError(`give --json or --output ${output}, not both`);
  return output ?? (json ? "json" : "text");
}

/** Starts a race, or joins one, shows it as it goes, and prints its result. */
export async function presentRace(
  model: Outline,
  goal: Goal,
  flags: OutputFlags,
  start: (observer: RaceObserver) => Race,
): Promise<void> {
  const format: Format = FORMATS[formatNameOf(flags)](model, goal, flags);
  const isWatched = process.stderr.isTTY && process.env.TERM !== "dumb";
  const progress = isWatched ? new ProgressLine(model, process.stderr) : undefined;
  let listed = 0;
  let outputFailure: unknown;
  const emit = async (text: string): Promise<void> => {
    if (process.stdout.isTTY) progress?.clear();
    await printOrStop(text).catch((error: unknown) => {
      outputFailure ??= error;
      race.cancel();
    });
  };
  const race = start({
    onImprovement({ cost, values }) {
      if (cost && format.improvement) void emit(format.improvement(objectiveOf(model, cost), values));
    },
    onEnumerated: (solutions) =>
      emit(solutions.map((values) => format.enumerated(values, ++listed)).join("")),
    // Solutions that are being listed show progress enough, and may end in the middle of a line.
    onProgress: (standing) => (listed > 0 && process.stdout.isTTY ? undefined : progress?.show(standing)),
    onNotice(message) {
      progress?.clear();
      void printError(`mistral: ${message}`);
    },
  });
  if (format.preparation) void inSlices(format.preparation);
  const result = await race.result.finally(() => progress?.clear());
  if (outputFailure) throw outputFailure;
  await reportFailures(result);
  await reportAssumption(model, result);
  await print(format.result(result, listed));
}

export async function reportAssumption(model: Outline, conclusion: Conclusion): Promise<void> {
  const assumption = assumptionBehind(model, conclusion);
  if (assumption) await printError(`mistral: warning: ${assumption}`);
}

async function reportFailures({ attempts }: RaceResult): Promise<void> {
  for (const { outcome, config, reason } of attempts)
    if (outcome === "failed") await printError(`mistral: the attempt ${config} failed: ${reason}`);
}
