import type { ModelData } from "../../../model/model.ts";
import type { Ranges } from "../../../model/ranges.ts";
import type { Ids } from "./ids.ts";
import { tag } from "./markup.ts";

const CELL = /^([^[]+)((?:\[(?:0|[1-9]\d*)\])+)$/;

/** An array with more cells than this for each variable, such as `year[2024]`, is written as single variables. */
const MOST_CELLS_A_VARIABLE = 64;

/** An array, or with no sizes, a single variable. */
interface Declaration {
  readonly name: string;
  readonly sizes: readonly number[];
  /** Each variable by its indices, such as `[1][2]`. */
  readonly cells: Map<string, number>;
}

/** The `<variables>` element, and how the document refers to each variable. */
export function declareVariables(model: ModelData, ids: Ids): { element: string; references: string[] } {
  const declarations = declarationsOf(model).flatMap((each) => (isSparse(each) ? scattered(each) : each));
  const claimed = ids.claimAll(declarations.map(({ name }) => name));
  const references = model.variables.map(() => "");
  const elements = declarations.map((declaration, at) => {
    for (const [indices, index] of declaration.cells) references[index] = claimed[at] + indices;
    return declare(model, declaration, claimed[at]);
  });
  return { element: tag("variables", elements), references };
}

function declarationsOf({ variables, arrays = [] }: ModelData): Declaration[] {
  const shapes = new Map(arrays.map(({ name, sizes }) => [`${sizes.length} ${name}`, sizes]));
  const declarations = new Map<string | number, Declaration>();
  variables.forEach(({ name }, index) => {
    const [, base, indices] = CELL.exec(name) ?? [];
    const position = indices?.match(/\d+/g)?.map(Number);
    const key = `${position?.length} ${base}`;
    const array = declarations.get(key);
    if (!position || array?.cells.has(indices)) return void declarations.set(index, single(name, index));
    const known = array?.sizes ?? shapes.get(key);
    const sizes = position.map((at, axis) => Math.max(at + 1, known?.[axis] ?? 0));
    declarations.set(key, {
      name: base,
      sizes,
      cells: (array?.cells ?? new Map<string, number>()).set(indices, index),
    });
  });
  return [...declarations.values()];
}

function single(name: string, index: number): Declaration {
  return { name, sizes: [], cells: new Map([["", index]]) };
}

function cellCount({ sizes }: Declaration): number {
  return sizes.reduce((product, size) => product * size, 1);
}

function isSparse(declaration: Declaration): boolean {
  return cellCount(declaration) > MOST_CELLS_A_VARIABLE * declaration.cells.size;
}

function scattered({ name, cells }: Declaration): Declaration[] {
  return Array.from(cells, ([indices, index]) => single(name + indices, index));
}

function declare({ variables }: ModelData, declaration: Declaration, id: string): string {
  const cellsByDomain = new Map<string, string[]>();
  for (const [indices, index] of declaration.cells) {
    const domain = domainText(variables[index].domain);
    if (!cellsByDomain.get(domain)?.push(id + indices)) cellsByDomain.set(domain, [id + indices]);
  }
  const [firstDomain] = cellsByDomain.keys();
  if (declaration.sizes.length === 0) return tag("var", firstDomain, { id });
  const isUniform = cellsByDomain.size === 1 && declaration.cells.size === cellCount(declaration);
  const content = isUniform
    ? firstDomain
    : Array.from(cellsByDomain, ([domain, cells]) => tag("domain", domain, { for: cells.join(" ") }));
  return tag("array", content, { id, size: `[${declaration.sizes.join("][")}]` });
}

function domainText(domain: Ranges): string {
  return domain.map(([min, max]) => (min === max ? min : `${min}..${max}`)).join(" ");
}
