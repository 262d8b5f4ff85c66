/** `npm run bench -- scale [WORD ...]`: CPU time and peak memory of the default race on the cases named by a WORD. */
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as cases from "./scale-cases.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const FOLDER = join(ROOT, "bench", "instances", "scale");
/** Wall seconds for each run. */
const TIME_LIMIT = process.env.SCALE_TIME_LIMIT ?? "300";
const MILLION = 1_000_000;

/**
 * Loaded into each process measured, whose figures include its threads'. On Linux `maxRSS` starts at the parent's,
 * which holds the generated text, so the peak is read from /proc.
 */
const METER = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync, writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => {
    const usage = process.resourceUsage();
    if (existsSync("/proc/self/status"))
      usage.maxRSS = Number(/VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1] ?? usage.maxRSS);
    writeSync(3, JSON.stringify(usage));
  });`)}`;

interface Cost {
  readonly status: string;
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
  readonly megabytes: number;
}

function measure(nodeArguments: readonly string[]): Cost {
  const start = performance.now();
  const { output, status } = spawnSync(process.execPath, ["--import", METER, ...nodeArguments], {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  if (status !== 0) throw new Error(`the solver failed: ${output[2]}`);
  const usage = JSON.parse(output[3] ?? "") as NodeJS.ResourceUsage;
  return {
    status: (JSON.parse(output[1] ?? "") as { status: string }).status,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / MILLION,
    wallSeconds: (performance.now() - start) / 1000,
    megabytes: usage.maxRSS / 1024,
  };
}

function save(name: string, extension: string, text: string): string {
  const file = join(FOLDER, name.replaceAll(/\W+/g, "-") + extension);
  writeFileSync(file, text);
  return file;
}

function solveFile(name: string, text: string): Cost {
  const file = save(name, "", text);
  return measure([join(ROOT, "dist", "mistral.js"), "solve", file, "--json", "--time-limit", TIME_LIMIT]);
}

function print(name: string, { status, cpuSeconds, wallSeconds, megabytes }: Cost): void {
  const figures = [
    `${cpuSeconds.toFixed(2)} s CPU`,
    `${wallSeconds.toFixed(2)} s wall`,
    `${megabytes.toFixed(0)} MB`,
  ];
  console.log(name.padEnd(48) + status.padEnd(8) + figures.map((text) => text.padStart(14)).join(""));
}

type Case = readonly [name: string, run: (name: string) => void];

function single(name: string, write: () => string): Case {
  return [name, () => print(name, solveFile(name, write()))];
}

function chain(form: string, values: number, run: (name: string, links: number) => Cost): Case {
  const compare = (name: string): void => {
    const [short, long] = [50_000, 500_000].map((links) => {
      const label = `${name}, ${links} links`;
      const cost = run(label, links);
      print(label, cost);
      return cost;
    });
    const ratio = (figure: "cpuSeconds" | "megabytes"): string => (long[figure] / short[figure]).toFixed(1);
    console.log(`  ten times the links: ${ratio("cpuSeconds")}× the CPU, ${ratio("megabytes")}× the memory`);
  };
  return [`chain, ${form}, ${values} values`, compare];
}

const CHAIN_FILES = { group: cases.chainAsGroup, slide: cases.chainAsSlide, FlatZinc: cases.chainAsFlatZinc };

/** Arity, and values in a column. */
const TABLE_SHAPES = [
  [3, 130],
  [3, 100_000],
  [6, 20],
  [6, 1000],
];

const CASES: Case[] = [
  ...[3, 1000].flatMap((values) => [
    ...Object.entries(CHAIN_FILES).map(([form, write]) =>
      chain(form, values, (name, links) => solveFile(name, write(links, values))),
    ),
    chain("library", values, (name, links) =>
      measure([save(name, ".mjs", cases.chainAsProgram(links, values, Number(TIME_LIMIT)))]),
    ),
  ]),
  ...(["supports", "conflicts"] as const).flatMap((kind) =>
    TABLE_SHAPES.map(([arity, values]) =>
      single(`table, ${kind}, arity ${arity}, ${values} values`, () =>
        cases.oneTable(kind, MILLION, arity, values),
      ),
    ),
  ),
  ...[1000, 1000 * MILLION].map((horizon) =>
    single(`shop, horizon ${horizon}`, () => cases.shop(6, 4, horizon)),
  ),
  single("queens, 1000, allDifferent", () => cases.queens(1000)),
  single("queens, 1000, pairwise", () => cases.pairwiseQueens(1000)),
  ...Object.entries(cases.CYCLES).map(([name, text]) => single(`cycle, ${name}`, () => text)),
];

mkdirSync(FOLDER, { recursive: true });
const words = process.argv.slice(3);
for (const [name, run] of CASES)
  if (words.length === 0 || words.some((word) => name.includes(word))) run(name);
