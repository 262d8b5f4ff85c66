import type { Argv, InferredOptionTypes } from "yargs";
import { InputError } from "../../../shared/model/input-error.ts";
import { addressOf, withAddressFlags, type AddressFlags } from "../cluster/flags.ts";
import { defineCommand } from "../command.ts";
import { choiceListFlag, durationFlag, integerFlag, listFlag, sizeFlag, textFlag } from "../flag-values.ts";
import { interruption } from "../interruption.ts";
import { printError } from "../output/streams.ts";

const DEFAULT_FOLDER = "results";
const MOST_JOBS = 1024;
const MOST_SEEDS = 1_000_000;
const INTERRUPTED_STATUS = 130;

const SWEEP_FLAGS = {
  config: listFlag("a configuration to run; repeatable"),
  grid: listFlag("KEY=A,B,... multiplies the configurations; repeatable"),
  portfolio: listFlag("a race as an entry, on all slots: default, a name or a file; repeatable"),
  share: choiceListFlag("share", "whether the attempts of each race share; give both to compare them", [
    "on",
    "off",
  ]),
  peer: listFlag("NAME=COMMAND runs an outside solver, with {} for the file; repeatable"),
  seeds: integerFlag("seeds", "run each entry with this many seeds, from 0; 1 by default", 1, MOST_SEEDS),
  "time-limit": durationFlag("time-limit", "wall time for each run, from its own start: 90, 90s, 5m"),
  "failure-limit": integerFlag("failure-limit", "each attempt stops after this many failures", 0),
  "memory-limit": sizeFlag("memory-limit", "an attempt or a peer that holds more fails: 512, 512M, 2G"),
  jobs: integerFlag("jobs", "slots to use; by default one a core, or all of the cluster's", 1, MOST_JOBS),
  out: textFlag(`the folder to fill, or to resume; ${DEFAULT_FOLDER} by default`),
  "retry-errors": { type: "boolean", describe: "when resuming, run the ERROR rows again" },
  suggest: integerFlag("suggest", "pick this many configurations that complement each other", 1),
} as const;

type SweepFlags = InferredOptionTypes<typeof SWEEP_FLAGS> & AddressFlags & { readonly files: string[] };

export const sweep = defineCommand<SweepFlags>({
  usage: "sweep <files..>",
  meaning: "run configurations on many instances, into a table and a report",
  examples: [
    [
      "mistral sweep instances/ --config mac --config learning --seeds 3 --time-limit 90s",
      "compare two presets",
    ],
    [
      "mistral sweep instances/ --config paper --grid restarts=none,luby --time-limit 5m --out restarts/",
      "vary one key",
    ],
  ],
  flags: (yargs) =>
    withAddressFlags(yargs)
      .positional("files", { type: "string", array: true, describe: "files, folders and patterns" })
      .options(SWEEP_FLAGS)
      .option("redis", textFlag("run on the cluster at this URL instead")) as Argv<SweepFlags>,
  async run(flags) {
    const { out: dir = DEFAULT_FOLDER, redis, suggest } = flags;
    const stray = (["prefix", "redis-ca"] as const).find((name) => flags[name] !== undefined);
    if (stray && redis === undefined)
      throw new InputError(`--${stray} is for a sweep on a cluster, and needs --redis`);
    const { runSweep } = await import("../../sweep/sweep.ts");
    const { config: configs = [], grid: grids = [], portfolio: portfolios = [], peer: peers = [] } = flags;
    const missing = await runSweep(
      {
        dir,
        sources: flags.files,
        entries: { configs, grids, portfolios, peers, shares: flags.share },
        seeds: flags.seeds ?? 1,
        settings: {
          timeLimit: flags["time-limit"],
          failureLimit: flags["failure-limit"],
          memoryLimit: flags["memory-limit"],
        },
        jobs: flags.jobs,
        cluster: redis === undefined ? undefined : addressOf(flags),
        retryErrors: flags["retry-errors"] ?? false,
      },
      interruption(),
    );
    if (missing > 0) {
      process.exitCode = INTERRUPTED_STATUS;
      return printError(`mistral: interrupted with ${missing} to go; the same command runs what is missing`);
    }
    const { finishSweep } = await import("../../sweep/report/index.ts");
    const { contradictions } = await finishSweep(dir, { suggest });
    if (contradictions > 0) process.exitCode = 1;
  },
});
