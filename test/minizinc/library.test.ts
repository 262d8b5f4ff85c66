import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { GLOBALS } from "../../shared/formats/flatzinc/globals.ts";
import { CASES } from "./cases.ts";
import { minizinc, solutionsIn, useMiniZinc } from "./driver.ts";

const { solver, modelFile } = useMiniZinc();

const NEED_NO_FILE = new Set(["array1d", "array2d", "card", "max", "maximum_arg", "min", "reverse", "sum"]);

/** Reading all of globals.mzn would double the time of each case. */
function withIncludes(text: string) {
  const globals = [...new Set(text.match(/\w+(?=\()/g))].filter((name) => !NEED_NO_FILE.has(name));
  return [...globals.map((name) => `include "${name}.mzn";`), text].join("\n");
}

test.for(CASES)("%s: the solutions are those of the standard library", async ([, predicate, text]) => {
  const model = modelFile(withIncludes(text));
  const flat = `${model}.fzn`;
  const [ours, standard] = await Promise.all([
    minizinc("--solver", solver, "-a", "-p", "1", "--non-unique", "--fzn", flat, model),
    minizinc("--solver", "gecode", "-G", "std", "-a", model),
  ]);
  expect(solutionsIn(ours)).toEqual(solutionsIn(standard));
  expect(readFileSync(flat, "utf8")).toContain(`constraint ${predicate}(`);
});

test("the reader knows exactly the predicates that the library declares", () => {
  const library = readFileSync(new URL("../../minizinc/mistral.mzn", import.meta.url), "utf8");
  const declared = [...library.matchAll(/^predicate (\w+)\(([^)]*)\);/gm)];
  const arities = declared.map(([, name, parameters]) => [name, parameters.split(",").length]);
  const read = Object.entries(GLOBALS).map(([name, { arity }]) => [name, arity]);
  expect(Object.fromEntries(read)).toEqual(Object.fromEntries(arities));
});
