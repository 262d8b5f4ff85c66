import { Random } from "../../worker/engine/random.ts";
import { array, group, instance, predicates, range, table, type Instances } from "./xcsp.ts";

const VARIABLES = 100_000;
const VALUES = 30;

/** About 50 MB: 950,000 small constraints of four kinds, and 1,500 tables of 1,000 rows. It is easy to solve. */
function large(): string {
  const random = new Random(1);
  const value = (): number => random.below(VALUES);
  const neighbours = (count: number): string[] => {
    const first = random.below(VARIABLES - 100);
    return [first, first + 1 + random.below(40), first + 50 + random.below(40)]
      .slice(0, count)
      .map((index) => `x[${index}]`);
  };
  const rows = <Row>(count: number, row: () => Row): Row[] => range(count).map(row);
  return instance(
    [array("x", VARIABLES, `0..${VALUES - 1}`)],
    [
      predicates(
        "ne(%0,%1)",
        rows(400_000, () => neighbours(2)),
      ),
      predicates(
        "gt(dist(%0,%1),%2)",
        rows(150_000, () => [...neighbours(2), random.below(2)]),
      ),
      predicates(
        "or(ne(%0,%3),ne(%1,%4),le(%2,%5))",
        rows(200_000, () => [...neighbours(3), value(), value(), value()]),
      ),
      group(
        "<sum><list> %... </list><condition> (le,80) </condition></sum>",
        rows(200_000, () => neighbours(3)),
      ),
      ...rows(1500, () =>
        table(
          neighbours(3),
          "supports",
          rows(1000, () => [value(), value(), value()]),
        ),
      ),
    ],
  );
}

export const LARGE: Instances = { large };
