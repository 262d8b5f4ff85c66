import { describe, expect, it, vi } from "vitest";
import { FZN_MISTRAL } from "../support/build.ts";
import { mistral, scratchFile, startProgram } from "../support/command-line.ts";
import { PATIENTLY } from "../support/patience.ts";

const start = (text: string, ...flags: string[]) =>
  startProgram(FZN_MISTRAL, [...flags, scratchFile("model", text)]);
const fzn = (text: string, ...flags: string[]) => start(text, ...flags).finished;

const CHOICE = `var 1..3: x :: output_var; var bool: p; var 0..1: hidden;
array [1..2] of var bool: bits :: output_array([0..1]) = [p, true];
constraint int_le_reif(x, 2, p);
solve :: int_search([x], input_order, indomain_max, complete) `;
const shown = (x: number) => `x = ${x};\nbits = array1d(0..1, [${x <= 2}, true]);\n----------\n`;

describe("fzn-mistral", () => {
  it("follows the annotation's order, with any number of threads, over the output variables", async () => {
    expect((await fzn(`${CHOICE}satisfy;`)).stdout).toBe(shown(3));
    expect((await fzn(`${CHOICE}satisfy;`, "-n", "2", "-r", "-5")).stdout).toBe(shown(3) + shown(2));
    expect((await fzn(`${CHOICE}satisfy;`, "-a", "-p", "3")).stdout).toBe(
      `${[3, 2, 1].map(shown).join("")}==========\n`,
    );
  });

  it("ends with the optimum, once, and its statistics", async () => {
    const { stdout } = await fzn(`${CHOICE}minimize x;`, "-a", "-f", "-s");
    expect(stdout.split(shown(1))).toEqual([
      expect.anything(),
      expect.stringMatching(/^={10}\n%%%mzn-stat: solveTime=/),
    ]);
    expect(stdout).toMatch(/failures=\d+\n.*learning.*%%%mzn-stat-end\n$/s);
  });

  it("stops within a gap, and gives the bound as a statistic", async () => {
    const { stdout } = await fzn(`${CHOICE}minimize x;`, "--gap", "50%", "-s");
    expect(stdout).toContain(`${shown(2)}%%%mzn-stat: solveTime=`);
    expect(stdout).toContain("objective=2\n%%%mzn-stat: objectiveBound=1\n");
  });

  it("says when a proof may depend on an assumed range", async () => {
    const { stdout, stderr } = await fzn(
      "var int: x :: output_var; constraint int_le(0, x); solve minimize x;",
    );
    expect(stdout).toMatch(/x = 0;\n-{10}\n={10}\n$/);
    expect(stderr).toMatch(/optimality may depend.*"x" was limited to 0\.\.2147483647/);
    const conflicting = scratchFile("model.fzn", "var int: x; constraint int_ne(x, x); solve satisfy;");
    expect((await mistral("explain", conflicting)).stderr).toContain("unsatisfiability may depend");
    expect(await fzn("var 2..1: x; solve satisfy;")).toMatchObject({
      stdout: "=====UNSATISFIABLE=====\n",
      stderr: "",
    });
  });

  it("stops at its time limit, and on SIGTERM after what it has printed", async () => {
    expect(await fzn(`${CHOICE}satisfy;`, "-t", "1")).toMatchObject({
      status: 0,
      stdout: "=====UNKNOWN=====\n",
    });
    const { child, output, finished } = start("var 0..2000000000: x :: output_var; solve satisfy;", "-a");
    await vi.waitUntil(() => output.stdout.includes("----------"), PATIENTLY);
    child.kill("SIGTERM");
    const { status, stdout } = await finished;
    expect([status, stdout.slice(-11)]).toEqual([0, "----------\n"]);
  });

  it("refuses bad flags and bad models with status 2", async () => {
    expect(await fzn("solve satisfy;", "-p", "0")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("-p takes"),
    });
    expect(await fzn("var float: f;")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/:1:10: floats/),
    });
  });
});

describe("mistral on FlatZinc", () => {
  it("solves, checks, and prints as FlatZinc", async () => {
    const file = scratchFile("model", `${CHOICE}maximize x;`);
    const { stdout } = await mistral("solve", file, "--json");
    expect(JSON.parse(stdout)).toMatchObject({ status: "OPTIMAL", solution: { x: 3, p: 0 } });
    expect((await mistral("check", file, scratchFile("result", stdout))).stdout).toContain("objective 3");
    expect((await mistral("solve", file, "--output", "flatzinc")).stdout).toContain(
      `${shown(3)}==========\n`,
    );
  });
});
