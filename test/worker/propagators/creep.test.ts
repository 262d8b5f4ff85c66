import { describe, expect, it } from "vitest";
import { readModelText } from "../../../shared/formats/index.ts";
import { Random } from "../../../worker/engine/random.ts";
import type { Var } from "../../../worker/engine/variable.ts";
import { ceilingOf, type Row } from "../../../worker/propagators/creep/elimination.ts";
import { enumerate } from "../harness/solving.ts";

const SCALE = Number(process.env.HARNESS_SCALE ?? 1);

describe("elimination", () => {
  const REACH = 4;
  const variables = [0, 1, 2] as Var[];
  const values = Array.from({ length: 2 * REACH + 1 }, (_, i) => i - REACH);
  const points = values.flatMap((x) => values.flatMap((y) => values.map((z) => [x, y, z])));
  const holds = ({ terms, limit }: Row, point: number[]): boolean =>
    [...terms].reduce((sum, [x, coefficient]) => sum + coefficient * point[x], 0) <= limit;

  it("never cuts off an integer point, whatever its budget, and is often exact", () => {
    let exact = 0;
    for (let seed = 0; seed < 200 * SCALE; seed++) {
      const random = new Random(seed);
      const box = variables.flatMap((x) =>
        [1, -1].map((sign) => ({ terms: new Map([[x, sign]]), limit: REACH })),
      );
      const cuts = Array.from({ length: 4 }, () => ({
        terms: new Map(variables.map((x) => [x, random.below(7) - 3] as const).filter(([, c]) => c !== 0)),
        limit: random.below(9) - 5,
      }));
      const rows = [...cuts, ...box];
      const sign = seed % 2 === 0 ? 1 : -1;
      const best = Math.max(
        ...points.filter((p) => rows.every((row) => holds(row, p))).map((p) => sign * p[0]),
      );
      const ceiling = ceilingOf(rows, variables[0], sign, { left: seed % 5 === 0 ? random.below(60) : 1e4 });
      expect(ceiling, `seed ${seed}`).toBeGreaterThanOrEqual(best);
      if (ceiling === best) exact++;
    }
    expect(exact).toBeGreaterThan(100 * SCALE);
  });
});

/** With `y ≤ x`, each makes `x` creep down from the top of its domain, to a small value or to none. */
const DESCENTS = [
  (k: number) => `lt(x,max(y,${k}))`,
  (k: number) => `gt(neg(x),min(neg(y),${-k}))`,
  (k: number) => `le(add(x,g),max(y,${k},g))`,
  (k: number) => `lt(x,if(le(g,1),y,${k}))`,
  (k: number) => `le(add(x,g),add(y,${k - 3}))`,
  (k: number) => `lt(mul(x,g),add(mul(y,g),${k - 3}))`,
  (k: number) => `lt(mul(x,g),add(y,${k}))`,
  (k: number) => `lt(x,sub(z,${k}))`,
  (k: number) => `lt(x,abs(sub(y,${k})))`,
];

describe("bounds that creep keep their solutions", () => {
  const modelOf = (constraints: string[], top: number) =>
    readModelText(`<instance format="XCSP3" type="CSP">
      <variables>
        <array id="b" size="[3]"> 0 1 </array> <var id="g"> 1..2 </var>
        <var id="x"> 0..${top} </var> <var id="y"> 0..${top} </var> <var id="z"> 0..${top} </var>
      </variables>
      <constraints>
        <element><list startIndex="1"> y g </list><index> g </index><value> z </value></element>
        ${constraints.map((text) => `<intension> ${text} </intension>`).join("")}
      </constraints>
    </instance>`);

  it.each(["mac", "learning", "paper"])("as on narrow domains, under %s", (spec) => {
    let found = 0;
    for (let seed = 0; seed < 5 * SCALE; seed++) {
      const random = new Random(seed);
      const descent = (): string => DESCENTS[random.below(DESCENTS.length)](random.below(4));
      const constraints = [
        "le(y,x)",
        `imp(b[0],${descent()})`,
        `imp(b[1],${descent()})`,
        "imp(b[2],le(x,3))",
        "or(b[0],b[1],b[2])",
      ];
      const [narrow, wide] = [12, 5e8].map((top) => modelOf(constraints, top));
      const expected = enumerate(narrow, "mac").map(String);
      expect(enumerate(wide, spec).map(String).toSorted(), constraints.join(" ")).toEqual(
        expected.toSorted(),
      );
      found += expected.length;
    }
    expect(found).toBeGreaterThan(0);
  });
});
