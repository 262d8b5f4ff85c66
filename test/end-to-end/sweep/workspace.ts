import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, vi } from "vitest";
import { readSweep } from "../../../coordinator/sweep/folder/index.ts";
import { scratchFile, startMistral } from "../../support/command-line.ts";
import { PATIENTLY, withEnoughTime } from "../../support/patience.ts";

/** A folder of instances, and the built command aimed at it and at one output folder. */
export function sweepWorkspace(files: Record<string, string | Buffer>) {
  const root = dirname(scratchFile("notes.txt", "not a model"));
  const [models, out] = [join(root, "models"), join(root, "out")];
  const write = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(join(models, name)), { recursive: true });
    writeFileSync(join(models, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const journal = join(out, "runs.jsonl");
  const lines = () => (existsSync(journal) ? readFileSync(journal, "utf8").split("\n").slice(0, -1) : []);
  const start = (...flags: string[]) => startMistral("sweep", models, "--out", out, ...flags);
  return {
    root,
    models,
    out,
    journal,
    write,
    lines,
    start,
    untilSaved: (count: number) => vi.waitUntil(() => lines().length >= count, PATIENTLY),
    rows: () =>
      parse<Record<string, string>>(readFileSync(join(out, "results.csv")), { columns: true, bom: true }),
    /** Runs to the end, and gives the runs. */
    complete: async (...flags: string[]) => {
      const { status, stderr } = await start(...flags).finished;
      expect(status, stderr).toBe(0);
      return (await readSweep(out)).runs;
    },
  };
}

/** Sweeps under a time limit that is long enough for every run to find a solution, and the first to be seen at work. */
export function sweepUntilSolved(files: Record<string, string>, firstLimit: number, flags: string[]) {
  const sweep = async (limit: number) => {
    return { limit, runs: await sweepWorkspace(files).complete(...flags, "--time-limit", `${limit}`) };
  };
  return withEnoughTime(
    firstLimit,
    sweep,
    ({ runs }) => runs[0].cpuSeconds !== 0 && runs.every(({ status }) => status !== "UNKNOWN"),
  );
}
