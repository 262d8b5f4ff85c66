import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { MISTRAL } from "./build.ts";

export function startMistral(...args: string[]) {
  return startProgram(MISTRAL, args);
}

/** Starts a built program. `output` fills as it runs, and the process does not outlive the test. */
export function startProgram(program: string, args: string[]) {
  const child = spawn(process.execPath, [program, ...args]);
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  onTestFinished(() => void child.kill("SIGKILL"));
  const finished = once(child, "close").then(([status]) => ({ status, ...output }));
  return { child, output, finished };
}

export function mistral(...args: string[]) {
  return startMistral(...args).finished;
}

/** Writes a file that is removed after the test, and gives its path. */
export function scratchFile(name: string, content: string) {
  const folder = mkdtempSync(join(tmpdir(), "mistral-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
