import { expect, test } from "vitest";
import { readModelText } from "../../../shared/formats/index.ts";
import { assignmentsOf, instance, solutionsOf } from "./enumeration.ts";
import { MEANINGS } from "./samples/xcsp3.ts";

test.each(MEANINGS)("%s has the solutions of its definition", (constraint, holds) => {
  const model = readModelText(instance('<array id="x" size="[4]"> 0..3 </array>', constraint));
  const expected = assignmentsOf(model).filter(([a, b, c, d]) => holds(a, b, c, d));
  expect(expected.length).toBeGreaterThan(0);
  expect(solutionsOf(model)).toEqual(expected);
});

test.each([
  ["0..9", "extension"],
  ["0..1000000000", "intension"],
])("a hybrid table on %s becomes an %s", (domain, kind) => {
  const text = instance(
    `<array id="x" size="[2]"> ${domain} </array>`,
    '<extension type="hybrid-1"><list> x[] </list><supports> (≠1,≤2)(1,*) </supports></extension>',
  );
  expect(readModelText(text, "hybrid.xml").constraints).toMatchObject([{ kind }]);
});
