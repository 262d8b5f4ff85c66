import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { mistral } from "../support/command-line.ts";
import { minizinc, run, useMiniZinc } from "./driver.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const { folder, solver, modelFile } = useMiniZinc();
const model = modelFile(`include "globals.mzn";
  array [1..3] of var 1..3: x; constraint all_different(x); solve maximize 4 * x[1] + 2 * x[2] + x[3];`);
const BEST = "x = [3, 2, 1];\n----------\n";
const OPTIMUM = `${BEST}==========\n`;

test("MiniZinc finds by name a package installed under a path with spaces", async () => {
  const [copy, home] = [join(folder, "my packages"), join(folder, "my home")];
  for (const name of [...manifest.files, "package.json"]) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
  const env = { ...process.env, HOME: home, APPDATA: home, MZN_SOLVER_PATH: "" };

  const installed = await run(process.execPath, [join(copy, manifest.bin.mistral), "minizinc", "install"], {
    env,
  });
  const file = /^Wrote (.*)$/m.exec(installed.stdout)?.[1] ?? "";
  expect(file).toContain(home);
  expect(JSON.parse(readFileSync(file, "utf8")).mznlib).toContain("my packages");
  expect((await run("minizinc", ["--solver", "mistral", model], { env })).stdout).toContain(OPTIMUM);
});

test("the standard flags reach the solver", async () => {
  const output = await minizinc("--solver", solver, "-f", "-s", "-p", "2", "-r", "7", "-t", "50000", model);
  expect(output).toContain(BEST);
  expect(output).toContain("%%%mzn-stat: failures=");
});

test("--config reaches the solver", async () => {
  expect(await minizinc("--solver", solver, "--config", "paper,restarts=none", model)).toContain(OPTIMUM);
  await expect(minizinc("--solver", solver, "--config", "paper,restarts=often", model)).rejects.toMatchObject(
    {
      stderr: expect.stringContaining("often"),
    },
  );
});

test("a folder that cannot be made is named", async () => {
  const { status, stderr } = await mistral("minizinc", "install", "--dir", join(model, "solvers"));
  expect(status).toBe(2);
  expect(stderr).toContain(`cannot write ${join(model, "solvers", "mistral.msc")}`);
});
