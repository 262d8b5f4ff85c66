import { execFile } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { transform } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import * as modelling from "../../shared/model/api/index.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

async function linesOf(args: string[], cwd = ROOT) {
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd });
  return stdout.trimEnd().split("\n");
}

/** Starting tsx takes longer than any example, so only the first test does as the docs say. */
async function example(name: string) {
  const { code } = await transform(readFileSync(join(ROOT, `examples/${name}.ts`)), { loader: "ts" });
  return linesOf(["--input-type=module", "--eval", code]);
}

const distinctCount = (items) => new Set(items).size;

test("queens prints a board on which no two attack each other", async () => {
  const lines = await linesOf(["node_modules/tsx/dist/cli.mjs", "examples/queens.ts"]);
  const columns = lines.slice(1).map((row) => row.split(" ").indexOf("Q"));
  for (const slope of [-1, 0, 1])
    expect(distinctCount(columns.map((column, row) => column + slope * row))).toBe(8);
});

test("sudoku prints a full grid", async () => {
  const grid = (await example("sudoku")).flatMap((line) => (line.includes("|") ? [line.match(/\d/g)] : []));
  expect(grid[0].join("")).toBe("856479132");
  const lines = [...grid, ...grid.map((_, column) => grid.map((row) => row[column]))];
  expect(lines.map(distinctCount)).toEqual(new Array(18).fill(9));
});

test("the roster keeps its rest rules, and refuses only the wishes that cover forbids", async () => {
  const lines = await example("roster");
  expect([lines[0], lines.length, lines.at(-1)]).toEqual(["Roster: OPTIMAL", 9, "7 of 9 wishes granted"]);
  expect(lines.join("\n")).not.toMatch(/late +early|night +(early|late)|night +night +night/);
});

test("the job shop's chart holds every hour of work", async () => {
  const lines = await example("job-shop");
  expect(lines[0]).toBe("Job shop: OPTIMAL");
  expect(lines.slice(1, 4).map((row) => row.match(/[A-D]/g).length)).toEqual([14, 17, 14]);
  expect(lines[4]).toBe("All done after 17 hours");
});

test("the delivery route visits each stop, by a shortest tour", async () => {
  const lines = await example("delivery");
  expect(distinctCount(lines.slice(1, -1).map((leg) => leg.split(" ")[0]))).toBe(8);
  expect([lines[0], lines.at(-1)]).toEqual(["Route: OPTIMAL", "52 blocks in all"]);
});

test("the play-list has as many artists as two genres allow", async () => {
  const lines = await example("playlist");
  expect([lines[0], lines.length]).toEqual(["Play-list: OPTIMAL", 7]);
  expect(lines[6]).toMatch(/^4 artists, 2 genres, 2[4-6] minutes$/);
});

test("the examples are strict TypeScript, by the types that the package ships", async () => {
  const programs = readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".ts"));
  const flags =
    "--ignoreConfig --strict --noEmit --module nodenext --target es2023 --types node --skipLibCheck".split(
      " ",
    );
  expect(
    await linesOf([
      "node_modules/typescript/bin/tsc",
      ...flags,
      ...programs.map((name) => `examples/${name}`),
    ]),
  ).toEqual([""]);
});

test("the tutorial's code is a program that prints what the page says", async () => {
  const page = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8");
  const blocks = (language) =>
    [...page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)\n\`\`\``, "gm"))].map(([, text]) => text);
  const folder = mkdtempSync(join(tmpdir(), "mistral-tutorial-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/mistral-portfolio"));
  writeFileSync(join(folder, "roster.mjs"), blocks("js").join("\n"));
  const lines = await linesOf(["roster.mjs"], folder);
  expect(lines.toSpliced(2, 6)).toEqual(blocks("text"));
  expect(lines[3]).toMatch(/^Ada +([.DN] ?){7}$/);
});

test("the docs mention each function for modelling", () => {
  const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const text = pages.map((name) => readFileSync(join(ROOT, "docs", name), "utf8")).join("\n");
  expect(Object.keys(modelling).filter((name) => !new RegExp(`\\b${name}\\(`).test(text))).toEqual([]);
});
