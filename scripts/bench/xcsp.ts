/** Just enough to write generated instances as XCSP3. */

export type Instances = Record<string, () => string>;

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function pairs(count: number): [number, number][] {
  return range(count).flatMap((i) => range(i).map((j): [number, number] => [j, i]));
}

export function array(id: string, size: number, domain: string): string {
  return `<array id="${id}" size="[${size}]"> ${domain} </array>`;
}

export function group(template: string, rows: readonly (readonly (string | number)[])[]): string {
  return `<group>${template}\n${rows.map((row) => `<args> ${row.join(" ")} </args>`).join("\n")}\n</group>`;
}

export function predicates(template: string, rows: readonly (readonly (string | number)[])[]): string {
  return group(`<intension> ${template} </intension>`, rows);
}

/** Rows come out in order and once each, as the format asks. */
export function table(
  scope: readonly string[],
  kind: "supports" | "conflicts",
  rows: readonly number[][],
): string {
  const sorted = rows.toSorted((a, b) => a.reduce((order, cell, column) => order || cell - b[column], 0));
  const tuples = [...new Set(sorted.map((row) => `(${row.join()})`))].join("");
  return `<extension><list> ${scope.join(" ")} </list><${kind}> ${tuples} </${kind}></extension>`;
}

export function instance(
  variables: readonly string[],
  constraints: readonly string[],
  objective?: string,
): string {
  return [
    `<instance format="XCSP3" type="${objective ? "COP" : "CSP"}">`,
    `<variables>\n${variables.join("\n")}\n</variables>`,
    `<constraints>\n${constraints.join("\n")}\n</constraints>`,
    objective ? `<objectives>${objective}</objectives>` : "",
    "</instance>\n",
  ].join("\n");
}
