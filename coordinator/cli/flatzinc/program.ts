import manifest from "../../../package.json" with { type: "json" };
import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { isDefault } from "../../portfolio/choice.ts";
import { defaultMix, MODEL_SEARCH } from "../../portfolio/default-mix.ts";
import { kindOf } from "../../portfolio/model-kind.ts";
import { MOST_THREADS } from "../../library/placement.ts";
import { warnOfIdleThreads } from "../cluster/flags.ts";
import { raceFile, type SolveFlags } from "../commands/solve.ts";
import { exitStatusOf } from "../exit-status.ts";
import { interruption } from "../interruption.ts";
import { print, printError } from "../output/streams.ts";
import { RACE_FLAGS } from "../race-flags.ts";
import { naturalOf, parseFlags, seedOf, timeLimitOf, USAGE, type GivenFlags } from "./flags.ts";

/** The program that MiniZinc runs. Gives the status to exit with. */
export function runFlatZinc(args: readonly string[]): Promise<number> {
  return exitStatusOf(async () => {
    const given = parseFlags(args);
    const { values } = given;
    if (values.help) return print(USAGE);
    if (values.version) return print(`${manifest.version}\n`);
    const solutions = naturalOf("-n", values["num-solutions"]);
    if (values.redis !== undefined && values.parallel !== undefined) await warnOfIdleThreads("-p");
    return raceFile(solveFlagsOf(given), interruption(), (model, asked) => {
      const request = withOwnSearch(model, withSolutions(model, asked, values, solutions), values);
      if (values.verbose) void printError(describe(model, request));
      return request;
    });
  });
}

function solveFlagsOf({ values, positionals }: GivenFlags): SolveFlags {
  if (positionals.length !== 1) throw new InputError("name one FlatZinc file (see --help)");
  return {
    file: positionals[0],
    output: "flatzinc",
    statistics: values.statistics,
    threads: naturalOf("-p", values.parallel, 1, MOST_THREADS) ?? 1,
    seed: seedOf(values["random-seed"]),
    "time-limit": timeLimitOf(values["time-limit"]),
    gap: values.gap === undefined ? undefined : RACE_FLAGS.gap.coerce(values.gap),
    share: values.share === undefined ? undefined : RACE_FLAGS.share.coerce(values.share),
    config: values.config,
    portfolio: values.portfolio,
    redis: values.redis,
  };
}

/** With an objective, `-a` asks for each improvement, and those are printed anyway. */
function withSolutions(
  model: ModelData,
  request: RaceRequest,
  flags: GivenFlags["values"],
  solutions: number | undefined,
): RaceRequest {
  const wanted = solutions ?? (flags["all-solutions"] ? 0 : 1);
  if (model.objective || wanted === 1) return request;
  const mix =
    isDefault({ configs: flags.config, portfolio: flags.portfolio }) && defaultMix(kindOf(model), true);
  return {
    ...request,
    lineup: { ...request.lineup, ...mix },
    goal: { ...request.goal, enumeration: { deliver: true, limit: wanted || undefined } },
  };
}

/** Any second attempt could report a solution out of the annotation's order, so there is only one. */
function withOwnSearch(model: ModelData, request: RaceRequest, flags: GivenFlags["values"]): RaceRequest {
  if (!model.search || flags["free-search"] || flags.config || flags.portfolio !== undefined) return request;
  return { ...request, lineup: { members: [MODEL_SEARCH], endless: false, seed: request.lineup.seed } };
}

function describe({ variables, constraints }: ModelData, { lineup, startedAt }: RaceRequest): string {
  const size = `${variables.length} variables and ${constraints.length} constraints`;
  return `mistral: read ${size} in ${Date.now() - startedAt} ms; the lineup is ${lineup.members.join(" ")}`;
}
