import { Random } from "../../worker/engine/random.ts";
import { array, instance, pairs, predicates, range, table, type Instances } from "./xcsp.ts";

const SIZES = [16, 100, 1000, 10_000];
const DENSITIES = [0.01, 0.1, 0.5, 1];
const VARIABLES = 12;

const x = (index: number): string => `x[${index}]`;

/** One value from each of `size` equal stretches. */
function domainOf(random: Random, size: number, density: number): number[] {
  const stretch = Math.round(1 / density);
  return range(size).map((index) => index * stretch + random.below(stretch));
}

/** Sparse tables in a ring with chords. Propagation walks over the values, and removes them one by one. */
function tables(random: Random, values: readonly number[]): string[] {
  const draw = (): number => values[random.below(values.length)];
  const scopes = range(VARIABLES).flatMap((i) => [1, 5].map((step) => [x(i), x((i + step) % VARIABLES)]));
  return scopes.map((scope) =>
    table(
      scope,
      "supports",
      range(4 * values.length).map(() => [draw(), draw()]),
    ),
  );
}

/** More points than fit at their distances. Propagation moves bounds, and removes values by the stretch. */
function distances(random: Random, values: readonly number[]): string[] {
  const spacing = (values[values.length - 1] - values[0]) / (VARIABLES - 2);
  const gap = (): number => Math.ceil(spacing * (1 + random.fraction() / 4));
  return [
    predicates(
      "ge(dist(%0,%1),%2)",
      pairs(VARIABLES).map(([i, j]) => [x(i), x(j), gap()]),
    ),
  ];
}

/** Both ways of using a domain, at each size and density: what decides between SVar and LVar. */
export const DOMAINS: Instances = {};
for (const [kind, constrain] of Object.entries({ tables, distances })) {
  for (const size of SIZES) {
    for (const density of DENSITIES) {
      DOMAINS[`${kind}-${size}-${density}`] = () => {
        const random = new Random(size);
        const values = domainOf(random, size, density);
        return instance([array("x", VARIABLES, values.join(" "))], constrain(random, values));
      };
    }
  }
}
