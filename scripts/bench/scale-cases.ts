/** Models whose size is a parameter, for seeing how cost grows. */
import { Random } from "../../worker/engine/random.ts";
import { array, instance, pairs, predicates, range } from "./xcsp.ts";

const WIDE = 1_000_000_000;

const intension = (predicate: string): string => `<intension> ${predicate} </intension>`;

export function chainAsGroup(links: number, values: number): string {
  const rows = range(links).map((i) => [`x[${i}]`, `x[${i + 1}]`]);
  return instance([array("x", links + 1, `0..${values - 1}`)], [predicates("ne(%0,%1)", rows)]);
}

export function chainAsSlide(links: number, values: number): string {
  const slide = `<slide><list> x[] </list>${intension("ne(%0,%1)")}</slide>`;
  return instance([array("x", links + 1, `0..${values - 1}`)], [slide]);
}

export function chainAsFlatZinc(links: number, values: number): string {
  return [
    ...range(links + 1).map((i) => `var 0..${values - 1}: x${i} :: output_var;`),
    ...range(links).map((i) => `constraint int_ne(x${i},x${i + 1});`),
    "solve satisfy;\n",
  ].join("\n");
}

export function chainAsProgram(links: number, values: number, timeLimit: number): string {
  return `
    import { Model, solve } from "mistral-portfolio";
    const model = new Model();
    const x = model.intVars("x", ${links + 1}, 0, ${values - 1});
    for (let i = 0; i < ${links}; i++) model.post(x[i].ne(x[i + 1]));
    const { status } = await solve(model, { timeLimit: ${timeLimit} });
    console.log(JSON.stringify({ status }));`;
}

/** One random row from each of so many equal stretches of all tuples, under an `allDifferent` that rejects some. */
export function oneTable(
  kind: "supports" | "conflicts",
  rows: number,
  arity: number,
  values: number,
): string {
  const random = new Random(1);
  // Numbering the tuples of more columns would pass 2^53, so the rest are drawn freely.
  const numbered = Math.min(arity, Math.floor(Math.log(2 ** 30 * rows) / Math.log(values)));
  const stretch = Math.floor(values ** numbered / rows);
  const places = range(arity).map((column) => values ** (numbered - 1 - column));
  const tuples = range(rows).map((row) => {
    const number = row * stretch + random.below(stretch);
    const cells = places.map((place) =>
      place < 1 ? random.below(values) : Math.floor(number / place) % values,
    );
    return `(${cells.join()})`;
  });
  return instance(
    [array("x", arity, `0..${values - 1}`)],
    [
      `<extension><list> x[] </list><${kind}> ${tuples.join("")} </${kind}></extension>`,
      "<allDifferent> x[] </allDifferent>",
    ],
  );
}

/** A job shop whose tasks also share a crew. Lengths are of the horizon's order, and have no common divisor. */
export function shop(jobs: number, machines: number, horizon: number): string {
  const random = new Random(1);
  const tasks = range(jobs * machines);
  const lengths = tasks.map(() => 1 + random.below(Math.floor(horizon / tasks.length)));
  const machineOf = range(jobs).flatMap(() =>
    range(machines)
      .map((machine) => [random.below(1000), machine])
      .toSorted((a, b) => a[0] - b[0])
      .map(([, machine]) => machine),
  );
  const timing = (some: number[]): string =>
    `<origins> ${some.map((task) => `s[${task}]`).join(" ")} </origins>` +
    `<lengths> ${some.map((task) => lengths[task]).join(" ")} </lengths>`;
  const next = (task: number): string => ((task + 1) % machines === 0 ? "end" : `s[${task + 1}]`);
  return instance(
    [array("s", tasks.length, `0..${horizon}`), `<var id="end"> 0..${horizon} </var>`],
    [
      predicates(
        "le(add(%0,%1),%2)",
        tasks.map((task) => [`s[${task}]`, lengths[task], next(task)]),
      ),
      ...range(machines).map(
        (machine) => `<noOverlap>${timing(tasks.filter((task) => machineOf[task] === machine))}</noOverlap>`,
      ),
      `<cumulative>${timing(tasks)}<heights> ${tasks.map(() => 1 + random.below(3)).join(" ")} </heights>` +
        `<condition> (le,${Math.ceil(1.5 * machines)}) </condition></cumulative>`,
    ],
    "<minimize> end </minimize>",
  );
}

export function queens(size: number): string {
  const lines = ["add", "sub"].map((op) => range(size).map((row) => `${op}(q[${row}],${row})`));
  return instance(
    [array("q", size, `0..${size - 1}`)],
    [["q[]"], ...lines].map((items) => `<allDifferent> ${items.join(" ")} </allDifferent>`),
  );
}

export function pairwiseQueens(size: number): string {
  const rows = pairs(size).map(([i, j]) => [`q[${i}]`, `q[${j}]`, j - i]);
  return instance(
    [array("q", size, `0..${size - 1}`)],
    [predicates("and(ne(%0,%1),ne(dist(%0,%1),%2))", rows)],
  );
}

function overWideDomains(...constraints: string[]): string {
  const variables = ["x", "y", "z", "w"].map((id) => `<var id="${id}"> ${-WIDE}..${WIDE} </var>`);
  return instance(
    [...variables, array("b", 12, "0..1")],
    constraints.map((text) => (text.startsWith("<") ? text : intension(text))),
  );
}

function ring(size: number): string {
  const rows = range(size).map((i) => [`x[${i}]`, `x[${(i + 1) % size}]`]);
  return instance([array("x", size, `${-WIDE}..${WIDE}`)], [predicates("lt(%0,%1)", rows)]);
}

const sum = (list: string, coefficients: string, condition: string): string =>
  `<sum><list> ${list} </list><coeffs> ${coefficients} </coeffs><condition> ${condition} </condition></sum>`;

const lex = (before: string, after: string, operator: string): string =>
  `<lex><list> ${before} </list><list> ${after} </list><operator> ${operator} </operator></lex>`;

/** The constraints, with `w` kept from 1 to `most`. */
const withFactor = (most: number, ...constraints: string[]): string =>
  overWideDomains("ge(w,1)", `le(w,${most})`, ...constraints);

/** None has a solution, and bounds alone would take some 10^9 steps to show it. */
export const CYCLES: Record<string, string> = {
  "x < y < x": overWideDomains("lt(x,y)", "lt(y,x)"),
  "ring of 1,000": ring(1000),
  sums: overWideDomains(sum("x y", "1 -1", "(le,-1)"), sum("y x", "1 -1", "(le,-1)")),
  int_lin_le: `var ${-WIDE}..${WIDE}: x; var ${-WIDE}..${WIDE}: y;
    constraint int_lin_le([1,-1],[x,y],-1); constraint int_lin_le([-1,1],[x,y],-1); solve satisfy;`,
  "2x < 2y": overWideDomains("lt(mul(2,x),mul(2,y))", "lt(mul(2,y),mul(2,x))"),
  "2x < 3y": overWideDomains(sum("x y", "2 -3", "(lt,0)"), sum("x y", "2 -3", "(gt,0)")),
  "x + y < 0": overWideDomains("lt(add(x,y),0)", "gt(add(x,y),0)"),
  offsets: overWideDomains("eq(x,add(y,1))", "eq(y,add(z,1))", "eq(z,add(x,1))"),
  "offset and order": overWideDomains("eq(x,add(y,1))", "le(x,z)", "le(z,y)"),
  "variable gap": overWideDomains("ge(w,1)", "le(w,9)", "le(add(x,w),y)", "le(add(y,w),x)"),
  "x + w = y": overWideDomains("ge(w,1)", "le(w,9)", "eq(add(x,w),y)", "le(y,x)"),
  "long sum": overWideDomains(sum("x y b[]", "1 -1 1 1 1 1 1 1 1 1 1 1 1 1", "(lt,0)"), "le(y,x)"),
  "odd and even": overWideDomains("eq(x,mul(2,y))", "eq(x,add(mul(2,z),1))"),
  element: overWideDomains(
    "<element><list> x y </list><index> b[0] </index><value> z </value></element>",
    "lt(x,z)",
    "lt(y,z)",
  ),
  maximum: overWideDomains("eq(z,max(x,y))", "lt(z,x)"),
  minimum: overWideDomains("eq(z,min(x,y))", "gt(z,x)"),
  "maximum above both": overWideDomains("eq(z,max(x,y))", "lt(x,z)", "lt(y,z)"),
  "absolute value": overWideDomains("lt(abs(x),y)", "le(y,x)"),
  "lex both ways": overWideDomains(lex("x y", "z w", "lt"), lex("z w", "x y", "lt")),
  "lex and orders": overWideDomains(lex("x y", "z w", "lt"), "le(z,x)", "le(w,y)"),
  "lex and a sum": overWideDomains(lex("x b[0]", "y b[1]", "le"), "ge(w,1)", "le(w,9)", "le(add(y,w),x)"),
  product: withFactor(2, "ge(x,0)", "lt(mul(x,w),x)"),
  "product of either sign": withFactor(2, "lt(mul(x,w),x)", "gt(mul(x,w),x)"),
  "product as a variable": withFactor(1000, "ge(x,0)", "eq(z,mul(x,w))", "lt(z,x)"),
  "product past 32 bits": withFactor(1000, "ge(x,0)", "lt(mul(x,w),x)"),
  "product past 32 bits, and an order": withFactor(1000, "le(x,0)", "gt(mul(x,w),y)", "le(x,y)"),
  quotient: withFactor(1000, "ge(x,0)", "gt(div(x,w),x)"),
  guarded: overWideDomains("imp(b[0],lt(x,y))", "or(b[0],lt(x,z))", "le(y,x)", "le(z,x)"),
  "guarded offsets": overWideDomains("imp(b[0],eq(x,add(y,1)))", "or(b[0],eq(x,add(y,2)))", "le(x,y)"),
  "guarded sums": overWideDomains(
    "ge(w,1)",
    "le(w,9)",
    "or(le(add(x,w),y),le(add(x,w),z))",
    "le(y,x)",
    "le(z,x)",
  ),
};
