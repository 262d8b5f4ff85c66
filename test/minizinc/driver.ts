import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll } from "vitest";
import { MISTRAL } from "../support/build.ts";
import { runs } from "../support/system-programs.js";

export const run = promisify(execFile);

/** Installs the solver in a temporary folder for the calling file. */
export function useMiniZinc() {
  const folder = mkdtempSync(join(tmpdir(), "mistral minizinc "));
  const solver = join(folder, "mistral.msc");
  beforeAll(async () => {
    if (!runs("minizinc")) throw new Error("These tests need MiniZinc, with Gecode: install it.");
    await run(process.execPath, [MISTRAL, "minizinc", "install", "--dir", folder]);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  let count = 0;
  function modelFile(text: string) {
    const file = join(folder, `model ${count++}.mzn`);
    writeFileSync(file, text);
    return file;
  }
  return { folder, solver, modelFile };
}

export async function minizinc(...args: string[]) {
  return (await run("minizinc", args)).stdout;
}

/** The sorted solutions of a complete enumeration. */
export function solutionsIn(output: string) {
  const parts = output.split("----------\n");
  if (parts.pop() !== "==========\n") throw new Error(`The search did not end with solutions:\n${output}`);
  return parts.toSorted();
}
