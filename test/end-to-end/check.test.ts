import { describe, expect, it } from "vitest";
import { mistral, scratchFile } from "../support/command-line.ts";
import { BEST_PERMUTATION } from "./instances.ts";

const check = (result: string) =>
  mistral("check", scratchFile("model.xml", BEST_PERMUTATION), scratchFile("result", result));

describe("mistral check", () => {
  it.each(["json", "xcsp"])("accepts what solve prints as %s", async (format) => {
    const { stdout } = await mistral("solve", scratchFile("model.xml", BEST_PERMUTATION), "--output", format);
    expect(await check(stdout)).toMatchObject({ status: 0, stdout: "OK: a solution with objective 8\n" });
  });

  it.each([
    [{ solution: { "x[0]": 0, "x[1]": 0, "x[2]": 2 } }, /allDifferent constraint .* at line 3 is violated/],
    [{ solution: { "x[0]": 0, "x[1]": 1, "x[2]": 7 } }, /x\[2\] = 7 is outside its domain/],
    [{ solution: { "x[0]": 0, "x[1]": 1 } }, /x\[2\] has no/],
    [{ solution: { "x[0]": 0, "x[1]": 1, "x[2]": 2 }, objective: 9 }, /objective is 8, not 9/],
  ])("names what %j gets wrong", async (result, message) => {
    const { status, stdout } = await check(JSON.stringify(result));
    expect(status).toBe(1);
    expect(stdout).toMatch(message);
  });

  it("refuses a file that holds no solution", async () => {
    expect((await check("hello")).status).toBe(2);
  });
});
