import { Random } from "../../worker/engine/random.ts";
import { array, instance, pairs, predicates, range, table, type Instances } from "./xcsp.ts";

const x = (index: number): string => `x[${index}]`;

function queens(size: number): string {
  const diagonal = (op: string): string =>
    `<allDifferent> ${range(size)
      .map((row) => `${op}(${x(row)},${row})`)
      .join(" ")} </allDifferent>`;
  return instance(
    [array("x", size, `0..${size - 1}`)],
    ["<allDifferent> x[] </allDifferent>", diagonal("add"), diagonal("sub")],
  );
}

function randomEdges(random: Random, nodes: number, count: number): string[][] {
  const edges = pairs(nodes);
  random.shuffle(edges);
  return edges.slice(0, count).map((edge) => edge.map(x));
}

function colouring(nodes: number, edges: number, colours: number): string {
  return instance(
    [array("x", nodes, `1..${colours}`)],
    [predicates("ne(%0,%1)", randomEdges(new Random(nodes), nodes, edges))],
  );
}

function binaryTables(variables: number, values: number, constraints: number, tightness: number): string {
  const random = new Random(variables);
  const tuples = range(values).flatMap((a) => range(values).map((b) => [a, b]));
  const tables = randomEdges(random, variables, constraints).map((scope) =>
    table(
      scope,
      "conflicts",
      tuples.filter(() => random.fraction() < tightness),
    ),
  );
  return instance([array("x", variables, `0..${values - 1}`)], tables);
}

function golombRuler(marks: number): string {
  const gaps = pairs(marks).map(([i, j]) => `sub(${x(j)},${x(i)})`);
  return instance(
    [array("x", marks, `0..${marks * marks}`)],
    [
      "<intension> eq(x[0],0) </intension>",
      "<ordered><list> x[] </list><operator> lt </operator></ordered>",
      `<allDifferent> ${gaps.join(" ")} </allDifferent>`,
    ],
    `<minimize> ${x(marks - 1)} </minimize>`,
  );
}

function jobShop(size: number): string {
  const random = new Random(size);
  const tasks = range(size).flatMap((job) => {
    const machines = range(size);
    random.shuffle(machines);
    return machines.map((machine, step) => ({
      start: x(job * size + step),
      machine,
      length: 1 + random.below(99),
    }));
  });
  const successors = tasks.map(({ start, length }, i) => [
    start,
    length,
    (i + 1) % size === 0 ? "makespan" : x(i + 1),
  ]);
  const machines = range(size).map((machine) => {
    const own = tasks.filter((task) => task.machine === machine);
    return `<noOverlap><origins> ${own.map(({ start }) => start).join(" ")} </origins><lengths> ${own.map(({ length }) => length).join(" ")} </lengths></noOverlap>`;
  });
  const horizon = `0..${100 * tasks.length}`;
  const variables = [array("x", tasks.length, horizon), `<var id="makespan"> ${horizon} </var>`];
  return instance(
    variables,
    [predicates("le(add(%0,%1),%2)", successors), ...machines],
    "<minimize> makespan </minimize>",
  );
}

function knapsack(items: number, dimensions: number): string {
  const random = new Random(items);
  const coefficients = (): string =>
    `<list> x[] </list><coeffs> ${range(items)
      .map(() => 1 + random.below(99))
      .join(" ")} </coeffs>`;
  const limits = range(dimensions).map(
    () => `<sum>${coefficients()}<condition> (le,${20 * items}) </condition></sum>`,
  );
  return instance([array("x", items, "0 1")], limits, `<maximize type="sum">${coefficients()}</maximize>`);
}

function tour(cities: number): string {
  const random = new Random(cities);
  const places = range(cities).map(() => [random.below(100), random.below(100)]);
  const legs = places.map(([east, north], city) => {
    const distances = places.map((other) => Math.round(Math.hypot(other[0] - east, other[1] - north)));
    return `<element><list> ${distances.join(" ")} </list><index> ${x(city)} </index><value> leg[${city}] </value></element>`;
  });
  const moves = predicates(
    "ne(%0,%1)",
    range(cities).map((city) => [x(city), city]),
  );
  const variables = [array("x", cities, `0..${cities - 1}`), array("leg", cities, "0..150")];
  return instance(
    variables,
    ["<circuit> x[] </circuit>", moves, ...legs],
    '<minimize type="sum"> leg[] </minimize>',
  );
}

/** One or two instances of each common kind of problem, which take from a moment to some seconds. */
export const MIXED: Instances = {
  "queens-200": () => queens(200),
  "colouring-100": () => colouring(100, 440, 4),
  "colouring-300": () => colouring(300, 700, 3),
  "tables-30": () => binaryTables(30, 15, 210, 0.33),
  "tables-40": () => binaryTables(40, 10, 400, 0.21),
  "golomb-9": () => golombRuler(9),
  "job-shop-8": () => jobShop(8),
  "job-shop-11": () => jobShop(11),
  "knapsack-30": () => knapsack(30, 4),
  "tour-18": () => tour(18),
};
