import { describe, expect, it } from "vitest";
import {
  countSolutions,
  custom,
  explain,
  Model,
  solve,
  type Predicate,
} from "../../coordinator/library/index.ts";

const module = new URL("../worker/propagators/custom/rules.js", import.meta.url);
const rules = await import(module.href);

function queens(code: Parameters<typeof custom<[number]>>[1]) {
  const model = new Model();
  const rows = model.intVars("q", 6, 0, 5);
  for (const [i, first] of rows.entries())
    for (let j = i + 1; j < rows.length; j++)
      model.post(custom([first, rows[j]], code, j - i), `${i} and ${j}`);
  return model;
}

describe.each([
  ["closures", (name: string) => rules[name]],
  ["a module's exports", (name: string) => ({ module, export: name })],
])("custom constraints given as %s", (_, named) => {
  it("solve queens with a predicate", async () => {
    expect(await countSolutions(queens(named("offDiagonal")), { threads: 2 })).toMatchObject({
      count: 4,
      complete: true,
    });
  });

  it("run a propagator, also in a robust solve and an explanation", async () => {
    const model = new Model();
    const bits = model.boolVars("b", 5);
    model.post(custom(bits, named("AtMost"), 2, 1), "two at most");
    expect((await countSolutions(model)).count).toBe(16);
    expect((await countSolutions(model, { robust: true })).count).toBe(6);
    model.post(bits.slice(2), "three");
    expect(await explain(model)).toMatchObject({ conflict: [{ kind: "custom" }, { name: "three" }] });
  });

  it("fail the solve with what they throw", async () => {
    const error = await solve(queens(named("faulty"))).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(RangeError);
    expect(error).toMatchObject({ message: "my own fault", stack: expect.stringContaining("rules.js") });
  });

  it("are refused for a cluster before it is reached", async () => {
    await expect(solve(queens(named("offDiagonal")), { redis: "not a URL" })).rejects.toThrow(
      'the custom constraint "0 and 1" cannot be sent to a cluster',
    );
  });
});

describe("a custom constraint's module", () => {
  it("is imported on the calling thread when the model also holds a closure", async () => {
    const model = queens({ module, export: "offDiagonal" });
    const isOdd: Predicate = ([value]) => value % 2 === 1;
    model.post(custom([model.intVar("n", 0, 3)], isOdd));
    expect((await countSolutions(model)).count).toBe(8);
  });

  it("is reported when it or its export is missing, and the threads go on", async () => {
    await expect(solve(queens({ module, export: "ofDiagonal" }))).rejects.toThrow(
      'did you mean "offDiagonal"?',
    );
    await expect(solve(queens({ module: new URL("absent.js", module) }))).rejects.toThrow("absent.js");
    expect((await solve(queens({ module, export: "offDiagonal" }))).status).toBe("SAT");
  });

  it("needs an absolute URL and plain arguments", () => {
    expect(() => custom([], { module: "./rules.js" })).toThrow("custom: module must be an absolute URL");
    expect(() => custom([], { module }, () => 1)).toThrow("must be plain data");
  });
});
