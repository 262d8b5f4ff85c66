import { isVariable, variable } from "../../model/expression.ts";
import { InputError } from "../../model/input-error.ts";
import type { ModelData } from "../../model/model.ts";
import { MAX_VALUE } from "../../model/ranges.ts";
import { Scanner } from "../notation/scanner.ts";
import { TermParser, type Names } from "../notation/term-parser.ts";
import { Usage, type Complaint } from "../limits.ts";
import { isConstant, isItem, type Item } from "../notation/terms.ts";
import { allowChildren, refuse, requiredChild, type XmlElement } from "../xml/element.ts";
import { XmlStream } from "../xml/stream.ts";
import { Catalogue, cellNames } from "./catalogue.ts";
import { pairUp } from "./constraints/logic.ts";

/** What a file says of a solution. */
export interface Claim {
  /** By the variable's index. */
  readonly values: ReadonlyMap<number, number>;
  readonly objective?: readonly number[];
}

/** For a value that is claimed. It need not be in its domain, but must not wrap round into it. */
export function checkFit(name: string, value: number, complain: Complaint): void {
  if (Math.abs(value) > MAX_VALUE) complain(`${name} = ${value} does not fit a 32-bit variable`);
}

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** An `<instantiation>` of every variable, on four lines. `objective` becomes its `cost`. */
export function writeInstantiation(
  model: Pick<ModelData, "variables" | "symbols">,
  values: ArrayLike<number>,
  objective?: number | readonly number[],
): string {
  const words = (list: readonly unknown[]): string =>
    list.join(" ").replace(/[&<>]/g, (mark) => ESCAPES[mark]);
  const shown = model.variables.map(({ symbolic }, index) =>
    symbolic ? model.symbols?.[values[index]] : values[index],
  );
  const cost = objective === undefined ? "" : ` cost="${words([objective].flat())}"`;
  return [
    `<instantiation type="solution"${cost}>`,
    `  <list> ${words(model.variables.map(({ name }) => name))} </list>`,
    `  <values> ${words(shown)} </values>`,
    "</instantiation>",
  ].join("\n");
}

/** Reads the last `<instantiation>` of a text, which may be a solver's whole output. */
export function parseInstantiation(model: ModelData, text: string): Claim {
  const claims: Claim[] = [];
  const stream = new XmlStream({ read: (element) => claims.push(claimOf(model, element)) });
  stream.write(lastInstantiation(text));
  stream.end();
  return claims[0];
}

/** Blanks out all else, so that messages keep their lines and columns. */
function lastInstantiation(output: string): string {
  const text = output.replace(/^[cosd] .*|^v(?=\s|$)/gm, (protocol) => " ".repeat(protocol.length));
  const start = text.lastIndexOf("<instantiation");
  if (start < 0)
    throw new InputError("there is no solution here: expected a JSON result or an <instantiation>");
  const lineStart = Math.max(output.lastIndexOf("\n", start), output.lastIndexOf("\r", start)) + 1;
  // Outside the protocol, a line may well begin with a variable called "c" or "v".
  const rest = (output[lineStart] === "v" ? text : output).slice(start);
  const [element] = /^.*?<\/instantiation\s*>|.*/s.exec(rest) as RegExpExecArray;
  return text.slice(0, start).replace(/[^\n]/g, " ") + element;
}

function claimOf(model: ModelData, element: XmlElement): Claim {
  allowChildren(element, ["list", "values"]);
  const complain: Complaint = (reason) => refuse(element, `${reason} in <instantiation>`);
  const itemsOf = (name: string, names: Names): Item[] => {
    const terms = new TermParser(new Scanner(requiredChild(element, name)), names).list();
    return terms.every(isItem) ? terms : complain('a parameter ("%") is not allowed');
  };
  const values = new Map<number, number>();
  for (const [target, item] of pairUp(
    itemsOf("list", namesOf(model)),
    itemsOf("values", symbolsOf(model)),
    complain,
  )) {
    if (!isVariable(target) || !(isConstant(item) || isVariable(item)))
      complain("<list> must hold variables, and <values> their values,");
    const { name, symbolic = false } = model.variables[target.index];
    if (symbolic === isConstant(item)) complain(`"${name}" needs ${symbolic ? "a symbol" : "an integer"}`);
    const value = isConstant(item) ? item : item.index;
    checkFit(name, value, complain);
    if ((values.get(target.index) ?? value) !== value) complain(`"${name}" is given two values`);
    values.set(target.index, value);
  }
  const objective = element.attributes.cost?.match(/\S+/g)?.map(Number);
  if (objective && !objective.every(Number.isInteger)) complain("the cost must be an integer");
  return { values, objective };
}

/** Each symbol reads as a reference to its position, so that it is not taken for that integer. */
function symbolsOf({ symbols = [] }: ModelData): Names {
  const catalogue = new Catalogue(new Map(), new Usage());
  symbols.forEach((symbol, value) => catalogue.entries.set(symbol, { sizes: [], cells: [variable(value)] }));
  return catalogue;
}

/** A variable's whole name always works. Compact forms work for the arrays whose shapes the model has. */
function namesOf({ variables, arrays = [] }: ModelData): Names {
  const byName = new Map(variables.map(({ name }, index) => [name, variable(index)]));
  const catalogue = new Catalogue(new Map(), new Usage());
  for (const [name, cell] of byName)
    if (!name.includes("[")) catalogue.entries.set(name, { sizes: [], cells: [cell] });
  for (const { name, sizes } of arrays)
    catalogue.entries.set(name, { sizes, cells: cellNames(name, sizes).map((cell) => byName.get(cell)) });
  return {
    usage: catalogue.usage,
    resolve: (name, scanner, into) => {
      const end = scanner.at;
      scanner.at -= name.length;
      const whole = byName.get(scanner.token());
      if (whole) into.push(whole);
      else {
        scanner.at = end;
        catalogue.resolve(name, scanner, into);
      }
    },
  };
}
