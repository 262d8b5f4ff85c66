import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { SCALE } from "../harness/behaves-like.ts";

const MODELS = 3000 * SCALE;

// Bundled, the solver runs several times as fast as through the test runner's modules.
it(
  "finds the status, the solutions and the optimum of mac and of enumeration, with learning",
  async () => {
    const { stdout } = await promisify(execFile)("npm", ["run", "-s", "differential", "--", `${MODELS}`]);
    const totals = JSON.parse(stdout);
    expect(totals.models).toBe(MODELS);
    expect(totals.satisfiable).toBeGreaterThan(MODELS / 3);
    expect(totals.conflicts, "models without conflicts do not test learning").toBeGreaterThan(MODELS);
  },
  300_000 * SCALE,
);
