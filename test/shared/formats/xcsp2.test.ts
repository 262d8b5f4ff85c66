import { expect, test } from "vitest";
import { readModelText } from "../../../shared/formats/index.ts";
import { assignmentsOf, solutionsOf } from "./enumeration.ts";

/** A model of one constraint on a, b and c, from 0 to 3. */
function read(reference: string, scope: string, parameters?: string) {
  return readModelText(`<instance>
    <presentation name="trio" format="XCSP 2.1"> Three numbers. </presentation>
    <domains nbDomains="1"><domain name="small" nbValues="4">0 1..3</domain></domains>
    <variables>${["a", "b", "c"].map((name) => `<variable name="${name}" domain="small"/>`).join("")}</variables>
    <relations>
      <relation name="next" arity="2" semantics="supports">0 1|1 2| 2 3 |</relation>
      <relation name="odd" arity="1" semantics="conflicts">0|2</relation>
    </relations>
    <predicates><predicate name="gap">
      <parameters>int P int Q int D</parameters>
      <expression><functional>and(true, eq(abs(sub(P,Q)),D))</functional></expression>
    </predicate></predicates>
    <constraints><constraint name="only" scope="${scope}" reference="${reference}">
      ${parameters === undefined ? "" : `<parameters>${parameters}</parameters>`}
    </constraint></constraints>
  </instance>`);
}

test.each([
  ["next", "c a", undefined, (a, _, c) => a === c + 1],
  ["odd", "b", undefined, (_, b) => b % 2 === 1],
  ["gap", "a b", "b a 2", (a, b) => Math.abs(a - b) === 2],
  ["global:allDifferent", "a b", undefined, (a, b) => a !== b],
  ["global:alldifferent", "a b", "[a b 0]", (a, b) => a !== b && a * b > 0],
  ["global:weightedSum", "a b", "[{2 a}{-1 b}]<gt/>1", (a, b) => 2 * a - b > 1],
  ["global:weightedSum", "a", "[ { /var a /coef 3 } ] <ne/> 6", (a) => a !== 2],
  ["global:element", "a b c", "a [ 3 b ] c", (a, b, c) => [3, b][a - 1] === c],
  ["global:cumulative", "a b c", "[{a 2 c 1}{b 1<nil/>1}] 1", (a, b, c) => c === a + 2 && (b < a || b >= c)],
  [
    "global:cumulative",
    "a b c",
    "[{a <nil/> b 1}{<nil/> 1 c 1}] 1",
    (a, b, c) => a <= b && (c <= a || c > b),
  ],
])(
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
