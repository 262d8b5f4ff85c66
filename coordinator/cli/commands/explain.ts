import { explainWith, type Explanation } from "../../explain/explanation.ts";
import { byRacing } from "../../explain/judge.ts";
import { createLocalRacer } from "../../race/local/local-racer.ts";
import { inTime } from "../../race/preparation.ts";
import { defineCommand } from "../command.ts";
import { withFileArgument } from "../file-argument.ts";
import { interruption } from "../interruption.ts";
import { explanationText } from "../output/explanation-text.ts";
import { reportAssumption } from "../output/present.ts";
import { print } from "../output/streams.ts";
import { clockOf, RACE_FLAGS, readRace } from "../race-flags.ts";
import { slotPool } from "../threads.ts";
import { THREADS_FLAG } from "./solve.ts";

export const explain = defineCommand({
  usage: "explain <file>",
  meaning: "for a model with no solution, find a minimal set of conflicting constraints",
  examples: [["mistral explain model.xml --time-limit 90s", "find which constraints cannot hold together"]],
  flags: (yargs) =>
    withFileArgument(yargs, "file", "the model, or - for standard input").options({
      "time-limit": RACE_FLAGS["time-limit"],
      config: RACE_FLAGS.config,
      seed: RACE_FLAGS.seed,
      threads: THREADS_FLAG,
      json: { type: "boolean", describe: "print the answer as JSON" },
    }),
  async run(flags) {
    const interrupted = interruption();
    const read = await inTime(clockOf(flags), interrupted, (signal) => readRace(flags, signal));
    const racer = createLocalRacer(slotPool, flags.threads);
    const explanation: Explanation = read
      ? await explainWith(read.model, byRacing(racer, read.request, interrupted))
      : { status: "UNKNOWN" };
    if (read) await reportAssumption(read.model, explanation);
    await print(`${flags.json ? JSON.stringify(explanation) : explanationText(explanation)}\n`);
  },
});
