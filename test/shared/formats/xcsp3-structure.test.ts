import { describe, expect, test } from "vitest";
import { readModel, readModelText } from "../../../shared/formats/index.ts";
import { costOf } from "../../../shared/model/checker/index.ts";
import { variablesOfConstraint } from "../../../shared/model/traversal.ts";
import { instance, solutionsOf } from "./enumeration.ts";

describe("variables", () => {
  test("an array's cells take mixed domains, and those without one are holes", () => {
    const model = readModelText(
      instance(
        `<array id="m" size="[2][2]"><domain for="m[0][]"> 4 1..2 3 9 </domain><domain for="m[1][1]"> -1 </domain></array>
         <array id="n" size="[2]"><domain for="others"> 7 </domain><domain for="n[1]"> 8 </domain></array>
         <array id="o" size="[2]" as="n"/>`,
        "<allDifferent> m[][] </allDifferent>",
      ),
    );
    expect(model.variables.map(({ name, domain }) => `${name}=${domain.join(" ")}`)).toEqual([
      "m[0][0]=1,4 9,9",
      "m[0][1]=1,4 9,9",
      "m[1][1]=-1,-1",
      "n[0]=7,7",
      "n[1]=8,8",
      "o[0]=7,7",
      "o[1]=8,8",
    ]);
    expect([...variablesOfConstraint(model.constraints[0])]).toEqual([0, 1, 2]);
  });

  test("symbols are numbered across domains, and work in predicates and tables", () => {
    const model = readModelText(
      instance(
        '<var id="p" type="symbolic"> red blue </var><var id="q" type="symbolic"> green red </var>',
        `<intension> ne(p,blue) </intension>
         <extension><list> p q </list><supports> (red,green)(blue,red)(pink,red) </supports></extension>`,
      ),
    );
    expect(model.variables.every(({ symbolic }) => symbolic)).toBe(true);
    expect(solutionsOf(model).map((values) => values.map((value) => model.symbols![value]))).toEqual([
      ["red", "green"],
    ]);
  });

  test("a matrix is any two ranges of an array", () => {
    const model = readModelText(
      instance(
        '<array id="y" size="[2][2][3]"> 0..9 </array>',
        "<allDifferent><matrix> y[][1][] </matrix></allDifferent>",
      ),
    );
    const scopes = model.constraints.map((constraint) => [...variablesOfConstraint(constraint)].join(" "));
    expect(scopes).toEqual(["3 4 5", "9 10 11", "3 9", "4 10", "5 11"]);
  });

  test("decision variables are kept, and other annotations passed over", () => {
    const annotations = "<annotations><decision> x[2] x[0] </decision><restarts type='luby'/></annotations>";
    const model = readModelText(instance('<array id="x" size="[3]"> 0 1 </array>', "", annotations));
    expect(model.search).toEqual({ decisions: [2, 0] });
  });
});

test("a group's constraints share its table and their variables, and carry a name and a line each", () => {
  const group = `<group id="g"><extension><list> %0 %1 </list><supports> (0,1) </supports></extension>
    <args> x[0..1] </args>
    <args> x[1..2] </args></group>`;
  const [first, second] = readModelText(
    instance('<array id="x" size="[3]"> 0 1 </array>', group),
  ).constraints;
  expect([first, second]).toMatchObject([
    { name: "g[0]", line: 5 },
    { name: "g[1]", line: 6 },
  ]);
  expect(second.tuples).toBe(first.tuples);
  expect(second.list[0]).toBe(first.list[1]);
});

test.each([
  ["<minimize> sub(x[0],x[1]) </minimize>", [-3]],
  ["<maximize> x[1] </maximize>", [-5]],
  ['<minimize type="sum"><list> x[] </list><coeffs> 1 -3 x[1] </coeffs></minimize>', [-3]],
  ['<minimize type="product"> x[] </minimize>', [20]],
  ['<minimize type="minimum"> x[] </minimize>', [2]],
  ['<minimize type="maximum"><list> x[] </list><coeffs> 4 1x2 </coeffs></minimize>', [8]],
  ['<minimize type="nValues"> x[] </minimize>', [2]],
  ['<maximize type="lex"> x[1] x[0] </maximize>', [-5, -2]],
  ['<minimize> x[1] </minimize><minimize type="sum"> x[] </minimize>', [5, 9]],
])("the objective %s costs %j at 2, 5, 2", (objective, cost) => {
  const objectives = `<objectives combination="lexico">${objective}</objectives>`;
  const model = readModelText(instance('<array id="x" size="[3]"> 0..9 </array>', "", objectives));
  expect(costOf(model, [2, 5, 2])).toEqual(cost);
  expect(model.objective!.lexicographic ?? false).toBe(cost.length > 1);
});

test("the examples load", async () => {
  expect((await readModel("examples/queens.xml")).variables).toHaveLength(8);
  expect((await readModel("examples/talks.xml")).objective?.sense).toBe("minimize");
});
