import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const THREAD_SCRIPT = new URL("../../dist/thread.cjs", import.meta.url);
export const MISTRAL = fileURLToPath(new URL("../../dist/mistral.js", import.meta.url));
export const FZN_MISTRAL = fileURLToPath(new URL("../../dist/fzn-mistral.js", import.meta.url));

/** Runs once before the tests, unless SKIP_BUILD is set: threads and child processes cannot load TypeScript. */
export function setup() {
  if (process.env.SKIP_BUILD) return;
  execFileSync(process.execPath, [fileURLToPath(new URL("../../scripts/build.js", import.meta.url))], {
    stdio: "inherit",
  });
}
