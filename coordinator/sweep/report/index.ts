import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../../../shared/model/input-error.ts";
import { print, printError } from "../../cli/output/streams.ts";
import { portfolioText } from "../../portfolio/portfolio-file.ts";
import { readSweep } from "../folder/index.ts";
import { analyse } from "../scores/analysis.ts";
import { compare } from "../scores/comparison.ts";
import { effectsOf } from "../scores/effects.ts";
import { suggest } from "../scores/suggestion.ts";
import type { Findings } from "./findings.ts";
import { terminalText } from "./terminal.ts";

interface Options {
  /** The size of the portfolio to suggest. */
  readonly suggest?: number;
  /** A folder to write each chart into, as a file of its own. */
  readonly charts?: string;
}

interface Verdict {
  /** On how many instances the runs contradict each other. */
  readonly contradictions: number;
}

/** Prints a sweep's ranking, and writes its report and any portfolio into its folder. */
export async function finishSweep(dir: string, options: Options = {}): Promise<Verdict> {
  const analysis = analyse(await readSweep(dir));
  const { manifest, ranking } = analysis;
  const advice = options.suggest === undefined ? undefined : suggest(analysis, options.suggest);
  const suggestion = typeof advice === "object" ? advice : undefined;
  const effects = effectsOf(manifest.entries, ranking);
  const findings = { ...analysis, sources: [{ dir, manifest }], effects, changes: [], suggestion };
  const verdict = await publish(findings, join(dir, "report.html"), options);
  if (suggestion) {
    const file = join(dir, "portfolio.json");
    await save(file, portfolioText(suggestion.members));
    await print(`Portfolio: ${file}, for mistral solve --portfolio\n`);
  }
  if (typeof advice === "string") await printError(`mistral: no portfolio to suggest: ${advice}`);
  return verdict;
}

/** Prints how two sweeps compare, and writes the report into the first one's folder. */
export async function compareSweeps(dir: string, other: string, options: Options): Promise<Verdict> {
  const [first, second] = [await readSweep(dir), await readSweep(other)];
  const { analysis, changes } = compare(first, second);
  const sources = [
    { dir, manifest: first.manifest },
    { dir: other, manifest: second.manifest },
  ];
  return publish({ ...analysis, sources, effects: [], changes }, join(dir, "comparison.html"), options);
}

async function publish(findings: Findings, file: string, options: Options): Promise<Verdict> {
  await print(terminalText(findings));
  const { drawReport } = await import("./drawing/index.ts");
  const { page, charts } = drawReport(findings);
  await save(file, page);
  await print(`Report: ${file}\n`);
  if (options.charts !== undefined) {
    for (const [name, svg] of charts) await save(join(options.charts, name), svg);
    await print(`Charts: ${[...charts.keys()].join(", ") || "none"} in ${options.charts}\n`);
  }
  return { contradictions: findings.contradictions.length };
}

async function save(file: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
  } catch (error) {
    throw new InputError(`cannot be written (${(error as NodeJS.ErrnoException).code})`, { file });
  }
}
