import { fileURLToPath } from "node:url";
import { vi } from "vitest";

/** SPECs that misbehave in a process started under `withTraps`. Their seeds are listed in trapped-thread.cjs. */
export const THROWS = "mac,seed=901";
export const HANGS = "mac,seed=902";
export const LIES = "mac,seed=903";
export const NEVER_COMPILES = "mac,seed=904";
export const LEAKS = "mac,seed=905";

/** The processes that `start` spawns before it returns have traps in their threads. */
export function withTraps<Value>(start: () => Value) {
  const script = fileURLToPath(new URL("trapped-thread.cjs", import.meta.url));
  return withEnvironment({ NODE_OPTIONS: `--require ${JSON.stringify(script)}` }, start);
}

export function withEnvironment<Value>(variables: Record<string, string>, start: () => Value) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  try {
    return start();
  } finally {
    vi.unstubAllEnvs();
  }
}
