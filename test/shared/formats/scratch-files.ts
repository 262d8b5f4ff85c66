import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A file that lasts until the running test ends. Its name says nothing about its content. */
export function fileOf(content: string | Buffer): string {
  const folder = mkdtempSync(join(tmpdir(), "mistral-formats-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "input"), content);
  return join(folder, "input");
}
