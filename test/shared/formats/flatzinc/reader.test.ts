import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readModel, readModelText } from "../../../../shared/formats/index.ts";
import { ModelReader } from "../../../../shared/formats/model-reader.ts";
import { InputError } from "../../../../shared/model/input-error.ts";
import { MAX_VALUE } from "../../../../shared/model/ranges.ts";
import { Random } from "../../../../worker/engine/random.ts";
import { enumerate } from "../../../worker/harness/solving.ts";
import { SAMPLE } from "../samples/flatzinc.ts";
import { fileOf } from "../scratch-files.ts";

function readInPieces(text: string, random: Random) {
  const reader = new ModelReader();
  for (let at = 0; at < text.length;) reader.write(text.slice(at, (at += 1 + random.below(30))));
  return reader.end();
}

function outcomeOf(read: () => unknown) {
  try {
    return read();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect((error as InputError).place.line).toBeGreaterThan(0);
    return (error as InputError).message;
  }
}

describe("the FlatZinc reader", () => {
  it("reads declarations, aliases, output and annotations", () => {
    const model = readModelText(SAMPLE);
    expect(enumerate(model, "mac")).toEqual([[2, 4, 2, 0]]);
    expect(model.variables.filter(({ introduced }) => introduced).map(({ name }) => name)).toEqual([
      "y",
      "alias",
    ]);
    expect(model.constraints).toContainEqual(expect.objectContaining({ name: "twice", line: 10 }));
    expect(model.projection).toEqual([0, 1]);
    expect(model.search).toEqual({
      phases: [{ variables: [1], variableChoice: "first_fail", valueChoice: "indomain_max" }],
      restarts: { kind: "geometric", base: 1.5, scale: 100 },
      warmStart: [[0, 3]],
    });
  });

  it.each(["\r", "\r\n"])("ends a comment and counts a line at %j", (end) => {
    expect(readModelText(SAMPLE.replaceAll("\n", end))).toEqual(readModelText(SAMPLE));
  });

  it("makes the cells of an array that is given no value", () => {
    const model = readModelText(`var 5..5: a; array [1..2] of var int: x; array [1..0] of var bool: none;
      array [1..1] of var 1..2: y = [x[2]]; var bool: p; constraint int_plus(a, x[2], x[1]); solve satisfy;`);
    expect(model.variables.map(({ name }) => name)).toEqual(["a", "x[1]", "x[2]", "p"]);
    expect(model.variables.map(({ domain }) => domain.join())).toEqual(["5,5", "6,7", "1,2", "0,1"]);
  });

  it("tells the format from compressed content, and warns of what it will not follow", async () => {
    const warnings: string[] = [];
    const file = fileOf(gzipSync(`\uFEFF${SAMPLE.replace("maximize", ":: odd_search maximize")}`));
    expect(await readModel(file, { onWarning: (text) => warnings.push(text) })).toEqual(
      readModelText(SAMPLE),
    );
    expect(warnings).toEqual(['the search annotation "odd_search" is ignored']);
  });

  it.each([
    ["var float: f;", "m:1:10: floats are not supported"],
    ["var 0.0..1.0: f;", "floats are not supported"],
    ["var set of 1..3: s;", "m:1:5: set variables are not supported"],
    [
      "var 1..3: cost;\nconstraint int_le(cots, 2);",
      'm:2:19: unknown identifier "cots"; did you mean "cost"?',
    ],
    ["\n constraint int_lee(1, 2);", 'm:2:2: unknown predicate "int_lee"'],
    ["constraint int_le(1);", "expected 2 arguments, found 1"],
    ["var 0..5: x; constraint bool_clause([x], []);", "argument 1 must be an array of Booleans"],
    ["constraint int_lin_le([1], [1, 2], 3);", "1 coefficients for 2 items"],
    ["constraint int_le(1, 9007199254740993);", "passes 2^53"],
    ["var bool: p; var bool: p;", '"p" is declared twice'],
    ["var bool: p;", "without a solve item"],
    ["var int: x; constraint int_le(5000000000, x); solve satisfy;", '"x" needs values beyond'],
    [`constraint int_le(${"[".repeat(5000)};`, "nested more than 1000 deep"],
  ])("refuses %.50s", (text, message) => {
    expect(() => readModelText(text, "m")).toThrow(message);
  });

  it("gives a model or a located error for any mutation, however the text is cut", () => {
    const random = new Random(1);
    const tokens = SAMPLE.match(/\w+|\s+|./g) ?? [];
    const strays = [...tokens, "99999999999", "-1", "1e9", "\0", "\\", "constructor", "[]", "{}"];
    for (let round = 0; round < 1000; round++) {
      const mutant = [...tokens];
      for (let edits = random.below(3); edits > 0; edits--)
        mutant.splice(random.below(mutant.length), random.below(3), strays[random.below(strays.length)]);
      const text = mutant.join("").slice(0, round % 10 === 0 ? random.below(SAMPLE.length) : undefined);
      expect(
        outcomeOf(() => readInPieces(text, random)),
        text,
      ).toEqual(outcomeOf(() => readModelText(text)));
    }
  });
});

describe("an unbounded variable", () => {
  const read = (constraints: string[], type = "int") =>
    readModelText(
      `var -2..3: a :: output_var; var ${type}: x :: output_var; var ${type}: y :: output_var;
       ${constraints.map((call) => `constraint ${call};`).join("")} solve satisfy;`,
    );

  it.each([
    ["int_times(x,x,y)", "int_lin_eq([3,-1],[a,x],1)"],
    ["int_lin_eq([1,-2],[x,y],1)", "int_abs(a,x)"],
    ["array_int_element(x,[5,-7],y)"],
    ["int_pow(a,3,x)", "int_div(x,a,y)"],
    ["array_int_maximum(x,[a,1])", "int_mod(x,a,y)"],
    ["int_lt(a,x)", "int_lt(x,y)", "int_le(y,4)"],
    ["int_lt(3,x)", "int_lt(x,a)", "int_eq(x,y)"],
  ])("gets implied bounds that lose no solution of %s", (...constraints) => {
    const solutions = (type?: string) => enumerate(read(constraints, type), "mac").map(String).sort();
    expect(read(constraints).assumed).toBeUndefined();
    expect(solutions()).toEqual(solutions("-200..200"));
  });

  it("otherwise gets the widest range that stays exact", () => {
    const { variables, assumed } = read(["int_times(x,x,y)"]);
    expect(assumed).toEqual([1, 2]);
    expect(variables[1].domain[0][1]).toBeGreaterThan(6e7);
    expect(variables[1].domain[0][1] ** 2).toBeLessThan(2 ** 53);
    expect(read(["int_ne(x,y)"]).variables[1].domain).toEqual([[-MAX_VALUE, MAX_VALUE]]);
  });
});
