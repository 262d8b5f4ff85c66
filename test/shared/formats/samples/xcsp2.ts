/** A model of one constraint on a, b and c, from 0 to 3. */
export function trio(reference: string, scope: string, parameters?: string) {
  return `<instance>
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
  </instance>`;
}

/** A reference, a scope and parameters, and what they mean. */
export const USES = [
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
];
