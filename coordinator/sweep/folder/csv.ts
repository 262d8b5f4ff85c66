import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import { replaceFile } from "./replace.ts";
import type { Run } from "./run.ts";

export const RESULTS_FILE = "results.csv";

const COLUMNS: Readonly<Record<string, keyof Run>> = {
  instance: "instance",
  configuration: "entry",
  seed: "seed",
  status: "status",
  objective: "objective",
  best_seconds: "bestSeconds",
  wall_seconds: "wallSeconds",
  cpu_seconds: "cpuSeconds",
  nodes: "nodes",
  failures: "failures",
  worker: "worker",
  sense: "sense",
  reason: "reason",
  bound: "bound",
};

export function writeResults(dir: string, runs: readonly Run[]): Promise<void> {
  const text = stringify([...runs], {
    header: true,
    columns: Object.entries(COLUMNS).map(([header, key]) => ({ header, key })),
    escape_formulas: true,
    // A negative number is no formula.
    cast: { number: (value) => ({ value: String(value), escape_formulas: false }) },
  });
  // Without the mark, Excel misreads whatever is not ASCII. With it, simple readers misread the first header.
  const mark = Buffer.byteLength(text) > text.length ? "\uFEFF" : "";
  return replaceFile(join(dir, RESULTS_FILE), mark + text);
}
