import { endlessOptimisation } from "../support/race-models.ts";

function instance(variables: string, constraints: string, objective = "") {
  return `<instance format="XCSP3" type="${objective ? "COP" : "CSP"}">
<variables>${variables}</variables>
<constraints>${constraints}</constraints>
${objective && `<objectives>${objective}</objectives>`}
</instance>`;
}

const THREE_DIGITS = `<array id="x" size="[3]">0..2</array>`;
const ALL_DIFFERENT = "<allDifferent>x[]</allDifferent>";

/** Six solutions. */
export const PERMUTATIONS = instance(THREE_DIGITS, ALL_DIFFERENT);

/** The optimum is 8, at 0 1 2. */
export const BEST_PERMUTATION = instance(
  THREE_DIGITS,
  ALL_DIFFERENT,
  `<maximize type="sum"><list>x[]</list><coeffs>1 2 3</coeffs></maximize>`,
);

export const PIGEONS = instance(`<array id="x" size="[4]">0..2</array>`, ALL_DIFFERENT);

/** With no allDifferent to see it, the proof that they do not fit takes time that is factorial in `count`. */
export function pigeons(count: number) {
  const pairs = Array.from({ length: count }, (_, first) =>
    Array.from({ length: first }, (_, second) => `<intension>ne(x[${first}],x[${second}])</intension>`),
  );
  return instance(`<array id="x" size="[${count}]">0..${count - 2}</array>`, pairs.flat().join(""));
}

export const COUNTLESS = instance(
  `<array id="x" size="[30]">0..9</array>`,
  "<intension>ne(x[0],x[1])</intension>",
);

export const UNKNOWN_CONSTRAINT = instance(THREE_DIGITS, "<telepathy>x[]</telepathy>");

function marketSplit() {
  const rows = endlessOptimisation().constraints.filter((row) => row.kind === "sum");
  const sums = rows.map(
    ({ coeffs, condition }) =>
      `<sum><list>x[]</list><coeffs>${coeffs.map(Number).join(" ")}</coeffs><condition>(le,${Number("operand" in condition && condition.operand)})</condition></sum>`,
  );
  const loads = rows[0].coeffs.map((_, item) =>
    rows.reduce((sum, { coeffs }) => sum + Number(coeffs[item]), 0),
  );
  return instance(
    `<array id="x" size="[${loads.length}]">0 1</array>`,
    sums.join("\n"),
    `<maximize type="sum"><list>x[]</list><coeffs>${loads.join(" ")}</coeffs></maximize>`,
  );
}

/** Yields solutions at once, and never a proof. */
export const ENDLESS = marketSplit();
