import { once } from "node:events";
import { availableParallelism } from "node:os";
import { startWorker } from "../../../worker/index.ts";
import { addressOf, withAddressFlags } from "../cluster/flags.ts";
import { defineCommand } from "../command.ts";
import { choiceFlag, integerFlag, textFlag } from "../flag-values.ts";
import { interruption } from "../interruption.ts";

const MOST_SLOTS = 1024;
const DEFAULT_MODEL_CACHE_MB = 64;
const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

const FLAGS = {
  slots: integerFlag("slots", "search threads; else MISTRAL_SLOTS, else one a core", 1, MOST_SLOTS),
  name: textFlag("names this worker in results; else MISTRAL_NAME, else the host's name and a suffix"),
  "model-cache": integerFlag(
    "model-cache",
    `megabytes of models kept for later races; else MISTRAL_MODEL_CACHE, else ${DEFAULT_MODEL_CACHE_MB}`,
    0,
  ),
  "log-level": choiceFlag("log-level", "else MISTRAL_LOG_LEVEL, else info", LOG_LEVELS),
} as const;

export const worker = defineCommand({
  usage: "worker",
  meaning: "run attempts from the cluster's queue",
  flags: (yargs) => withAddressFlags(yargs).options(FLAGS),
  async run(flags) {
    const interrupted = once(interruption(), "abort").then(() => undefined);
    const slots = flags.slots ?? fromEnvironment("slots", FLAGS.slots) ?? availableParallelism();
    const megabytes = flags["model-cache"] ?? fromEnvironment("model-cache", FLAGS["model-cache"]);
    const starting = startWorker({
      ...addressOf(flags),
      slots,
      name: flags.name ?? fromEnvironment("name", FLAGS.name),
      modelCacheBytes: (megabytes ?? DEFAULT_MODEL_CACHE_MB) * 2 ** 20,
      logLevel: flags["log-level"] ?? fromEnvironment("log-level", FLAGS["log-level"]) ?? "info",
    });
    const started = await Promise.race([starting, interrupted]);
    await interrupted;
    await started?.close();
  },
});

function fromEnvironment<Value>(name: string, flag: { coerce(text: string): Value }): Value | undefined {
  const text = process.env[`MISTRAL_${name.toUpperCase().replaceAll("-", "_")}`];
  return text ? flag.coerce(text) : undefined;
}
