import { expect, test } from "vitest";
import { readModelText } from "../../../shared/formats/index.ts";
import { assignmentsOf, solutionsOf } from "./enumeration.ts";
import { trio, USES } from "./samples/xcsp2.ts";

const read = (reference, scope, parameters) => readModelText(trio(reference, scope, parameters));

test.each(USES)(
  "%s on %s with parameters %s has the solutions of its definition",
  (reference, scope, parameters, holds) => {
    const model = read(reference, scope, parameters);
    expect(model.constraints[0]).toMatchObject({ name: "only", line: 13 });
    expect(solutionsOf(model)).toEqual(assignmentsOf(model).filter(([a, b, c]) => holds(a, b, c)));
  },
);

test.each([
  ["nxet", "a b", undefined, 'unknown reference "nxet" in <constraint>; did you mean "next"?'],
  ["next", "a", undefined, '"next" takes 2 arguments, not 1'],
  ["next", "a z", undefined, 'unknown variable "z"'],
  ["global:among", "a", "1 [a] [1]", 'the global constraint "among" is not supported'],
  ["global:element", "a b", "a b", "must be index [ x y ... ] value"],
  ["global:element", "a b", "a [ b", "but found the end"],
  ["global:cumulative", "a", "[{a <nil/> <nil/> 1}] 1", 'the parameters of "cumulative" must be'],
])("%s on %s with parameters %s is refused", (reference, scope, parameters, reason) => {
  expect(() => read(reference, scope, parameters)).toThrow(reason);
});

test("a weighted problem is refused", () => {
  expect(() => readModelText('<instance><presentation type="WCSP"/></instance>')).toThrow('type="WCSP"');
});
