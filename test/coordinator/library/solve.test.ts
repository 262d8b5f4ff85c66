import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished, vi } from "vitest";
import * as core from "../../../coordinator/library/core.ts";
import * as library from "../../../coordinator/library/index.ts";
import { scratchFile } from "../../support/command-line.ts";
import { behavesLikeTheLibrary } from "./contract.ts";
import { queens } from "./models.ts";

const { solve, solutions, InputError } = library;

behavesLikeTheLibrary("on threads", library, { threads: 2 });
behavesLikeTheLibrary("on the calling thread", core);

it("solves a file, whose variables are read by name", async () => {
  const text = `<instance format="XCSP3" type="CSP"><variables><var id="width">0..9</var></variables>
    <constraints><intension>eq(mul(width,width),49)</intension></constraints></instance>`;
  const result = await solve(scratchFile("model.xml.gz", gzipSync(text)));
  expect(result.value("width")).toBe(7);
  expect(() => result.value("widht")).toThrow('did you mean "width"?');
  expect(() => result.value(queens(4).q[0])).toThrow("name the variable");
  await expect(solve("absent.xml")).rejects.toThrow("absent.xml: no such file");
});

it("warns when a proof may depend on the range assumed for a file's variable", async () => {
  const emitted = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => emitted.mockRestore());
  const fileWith = (items: string) => scratchFile("model.fzn", `var int: x; ${items}`);
  const conflicting = fileWith("constraint int_ne(x, x); solve satisfy;");
  await solve(fileWith("solve satisfy;"));
  await solve(fileWith("constraint int_le(0, x); solve minimize x;"));
  await library.explain(conflicting);
  expect(emitted.mock.calls).toEqual([
    [expect.stringMatching(/^optimality may depend.*"x"/), "MistralWarning"],
    [expect.stringMatching(/^unsatisfiability may depend.*"x"/), "MistralWarning"],
  ]);
});

it.each([library, core])("races exactly the configurations given", async ({ solve }) => {
  const { attempts } = await solve(queens(8).model, { config: ["mac", "paper"], seed: 3 });
  expect(attempts.map(({ config }) => config)).toEqual(["mac,seed=3", "paper,seed=3"]);
});

it.each([
  [{ timelimit: 1 }, 'solve: unknown option "timelimit"; did you mean "timeLimit"?'],
  [{ timeLimit: "10" }, 'timeLimit takes a positive number of seconds, not "10"'],
  [{ timeLimit: NaN }, "timeLimit takes"],
  [{ threads: 0 }, "threads takes an integer from 1 to 1024, not 0"],
  [{ seed: 1.5 }, "seed takes an integer"],
  [{ signal: new AbortController() }, "signal takes an AbortSignal"],
  [{ config: [] }, "config takes"],
  [{ config: "papr" }, 'did you mean "paper"?'],
  [{ config: "mac", portfolio: "paper" }, "not both"],
  [{ target: 3 }, "target needs a model with an objective"],
  [{ gap: 0.1 }, "gap needs a model with an objective"],
  [{ gap: -0.1 }, "gap takes a fraction from 0"],
  [{ gap: NaN }, "gap takes a fraction from 0"],
  [{ hint: { z: 1 } }, 'unknown variable "z"'],
  [{ hint: [1, 2] }, "hint: expected [variable, value]"],
  [{ hint: [[queens(4).q[0], 1]] }, "another model"],
  [{ redis: { prefix: "a" } }, "needs a url"],
  [null, "the options must be an object"],
])("refuses %j by name", async (options, message) => {
  const error = await solve(queens(4).model, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

it("refuses what is no model, and in the core what needs Node", async () => {
  await expect(solve({})).rejects.toThrow("expected a Model or a file's path");
  expect(() => solutions(queens(4).model, { all: true, target: 1 })).toThrow("target cannot go with all");
  await expect(core.solve("model.xml")).rejects.toThrow("expected a Model, not");
  await expect(core.solve(queens(4).model, { threads: 2 })).rejects.toThrow('unknown option "threads"');
});
