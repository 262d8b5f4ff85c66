import { once } from "node:events";
import { availableParallelism } from "node:os";
import type { InferredOptionTypes } from "yargs";
import { InputError } from "../../../shared/model/input-error.ts";
import { startWorker, type WorkerSettings } from "../../../worker/index.ts";
import { addressOf, withAddressFlags, type AddressFlags } from "../cluster/flags.ts";
import { defineCommand } from "../command.ts";
import { choiceFlag, durationFlag, integerFlag, sizeFlag, textFlag } from "../flag-values.ts";
import { interruption } from "../interruption.ts";

const MOST_SLOTS = 1024;
const DEFAULT_MODEL_CACHE_MB = 64;
const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

const LEAST_HEARTBEAT_MS = 50;
const LONGEST_HEARTBEAT_MS = 3_600_000;

const FLAGS = {
  slots: integerFlag("slots", "search threads; one a core by default", 1, MOST_SLOTS),
  name: textFlag("names this worker in results; the host's name and a suffix by default"),
  "model-cache": integerFlag(
    "model-cache",
    `megabytes of models kept for later races; ${DEFAULT_MODEL_CACHE_MB} by default`,
    0,
  ),
  "memory-limit": sizeFlag("memory-limit", "for each attempt of a race that sets none: 512, 512M, 2G"),
  "stall-limit": durationFlag("stall-limit", "a search that is silent this long has hung; 60s by default"),
  heartbeat: durationFlag("heartbeat", "a worker that misses eight is lost; 1s by default"),
  "http-port": integerFlag("http-port", "serve /healthz and /metrics on this port", 0, 65_535),
  "http-host": textFlag("the address that --http-port listens on; 127.0.0.1 by default"),
  "log-level": choiceFlag("log-level", "info by default", LOG_LEVELS),
} as const;

type WorkerFlags = InferredOptionTypes<typeof FLAGS>;

export const worker = defineCommand({
  usage: "worker",
  meaning: "run attempts from the cluster's queue",
  examples: [["mistral worker --slots 4 --redis redis://127.0.0.1:6379", "lend four threads to a cluster"]],
  flags: (yargs) =>
    withAddressFlags(yargs)
      .options(FLAGS)
      .epilogue("Each flag has an environment variable: --http-port is MISTRAL_HTTP_PORT, and so on."),
  async run(flags) {
    const interrupted = once(interruption(), "abort").then(() => undefined);
    const started = await Promise.race([startWorker(settingsOf(flags)), interrupted]);
    await interrupted;
    await started?.close();
  },
});

function settingsOf(flags: WorkerFlags & AddressFlags): WorkerSettings {
  const given = <Name extends keyof WorkerFlags>(name: Name): WorkerFlags[Name] =>
    flags[name] ?? (fromEnvironment(name) as WorkerFlags[Name]);
  const [port, stall, heartbeat = 1] = [given("http-port"), given("stall-limit"), given("heartbeat")];
  const heartbeatMs = Math.round(heartbeat * 1000);
  if (heartbeatMs < LEAST_HEARTBEAT_MS || heartbeatMs > LONGEST_HEARTBEAT_MS)
    throw new InputError(`--heartbeat takes a time from ${LEAST_HEARTBEAT_MS}ms to 1h`);
  return {
    ...addressOf(flags),
    slots: given("slots") ?? availableParallelism(),
    name: given("name"),
    modelCacheBytes: (given("model-cache") ?? DEFAULT_MODEL_CACHE_MB) * 2 ** 20,
    memoryLimit: given("memory-limit"),
    stallMs: stall && stall * 1000,
    heartbeatMs,
    logLevel: given("log-level") ?? "info",
    http: port === undefined ? undefined : { host: given("http-host") ?? "127.0.0.1", port },
  };
}

function fromEnvironment(name: keyof WorkerFlags): unknown {
  const variable = `MISTRAL_${name.toUpperCase().replaceAll("-", "_")}`;
  const text = process.env[variable];
  try {
    return text ? FLAGS[name].coerce(text) : undefined;
  } catch (error) {
    throw new InputError(`${variable}: ${(error as Error).message}`);
  }
}
