import { arch, availableParallelism, cpus, hostname, platform, totalmem } from "node:os";
import release from "../../../package.json" with { type: "json" };
import { SWEEP_VERSION, type Entry, type Instance, type Manifest } from "../folder/manifest.ts";
import { keyOf } from "../folder/run.ts";

/** A run that is yet to be made. */
export interface Task {
  readonly instance: Instance;
  readonly entry: Entry;
  readonly seed: number;
  /** Tells it from the sweep's other runs. */
  readonly key: string;
  /** Tells its sweep from others, and is the same in every sitting. */
  readonly sweep: string;
}

interface Plan extends Pick<Manifest, "instances" | "entries" | "settings"> {
  readonly seeds: number;
  readonly slots: number;
  readonly isLocal: boolean;
}

export function manifestOf({ instances, entries, settings, seeds, slots, isLocal }: Plan): Manifest {
  return {
    version: SWEEP_VERSION,
    release: release.version,
    createdAt: new Date().toISOString(),
    machine: {
      host: hostname(),
      cpu: cpus().at(0)?.model.trim() ?? "unknown",
      cores: availableParallelism(),
      memory: totalmem(),
      platform: `${platform()} ${arch()}`,
      node: process.version,
    },
    place: isLocal ? "local" : "cluster",
    jobs: slots,
    settings,
    entries,
    seeds: Array.from({ length: seeds }, (_, seed) => seed),
    instances,
  };
}

/** Instance by instance, so that each is read once, and a sweep that is cut short still compares its entries. */
export function tasksOf({ instances, entries, seeds, createdAt, settings }: Manifest): Task[] {
  const sweep = JSON.stringify([createdAt, settings]);
  return instances.flatMap((instance) =>
    entries.flatMap((entry) =>
      seeds.map((seed) => {
        const key = keyOf({ instance: instance.name, entry: entry.name, seed });
        return { instance, entry, seed, key, sweep };
      }),
    ),
  );
}
