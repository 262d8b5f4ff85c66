import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFile } from "./command-line.ts";

const MACHINE = {
  host: "bench",
  cpu: "a processor",
  cores: 2,
  memory: 2 ** 30,
  platform: "linux",
  node: "20",
};

export function run(instance: string, entry: string, status: string, wallSeconds: number, more = {}) {
  return { instance, entry, seed: 1, status, wallSeconds, worker: "w", improvements: [], ...more };
}

/** Rows of seconds, by entry. A time is a SAT, and null is a run that reached a limit of 10 s. */
export function timedRuns(table: Record<string, (number | null)[]>, seed = 1) {
  return Object.entries(table).flatMap(([entry, times]) =>
    times.map((time, at) => run(`i${at}`, entry, time === null ? "UNKNOWN" : "SAT", time ?? 10, { seed })),
  );
}

/** A sweep of just what the runs name. The entries `peer` and `race` are of those kinds. */
export function sweepOf(runs, settings: object = { timeLimit: 10 }) {
  const distinct = (key) => [...new Set(runs.map((one) => one[key]))];
  const kinds = {
    peer: { kind: "peer", command: ["peer"] },
    race: { kind: "race", members: ["mac"], slots: 1 },
  };
  const manifest = {
    version: 1,
    release: "0.1.0",
    createdAt: "2026-01-01T00:00:00Z",
    machine: MACHINE,
    place: "local",
    jobs: 2,
    settings,
    instances: distinct("instance").map((name) => ({ name, path: name, sha256: "0" })),
    entries: distinct("entry").map((name) => ({
      name,
      keys: {},
      ...(kinds[name] ?? { kind: "spec", spec: name, base: name }),
    })),
    seeds: distinct("seed"),
  };
  return { manifest, runs };
}

/** Writes it to a folder that is removed after the test. */
export function stored({ manifest, runs }) {
  const dir = dirname(scratchFile("manifest.json", JSON.stringify(manifest)));
  writeFileSync(join(dir, "runs.jsonl"), runs.map((one) => `${JSON.stringify(one)}\n`).join(""));
  return dir;
}
