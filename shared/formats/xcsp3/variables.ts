import type { Variable } from "../../model/model.ts";
import { rangesOf, type Ranges } from "../../model/ranges.ts";
import { didYouMean } from "../../model/suggestion.ts";
import type { Draft } from "../draft.ts";
import { LIMITS, type Usage } from "../limits.ts";
import { scanDomain } from "../notation/domains.ts";
import { beginsInteger, Scanner } from "../notation/scanner.ts";
import {
  allowAttributes,
  allowChildren,
  choiceAttribute,
  hasText,
  integerAttribute,
  refuse,
  refuseChild,
  requiredAttribute,
  type XmlElement,
} from "../xml/element.ts";
import type { Section } from "../xml/stream.ts";
import { cellCountOf, cellNames, forEachPosition, scanSlice, type Catalogue } from "./catalogue.ts";

type Values = Omit<Variable, "name">;

/** The values of all cells, or of each cell in turn. */
type Domains = Values | (Values | undefined)[];

const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_.-]*$/u;

/** Reads `<variables>`. Cells are made at its end, so that a model with too many is refused before any is. */
export class VariablesSection implements Section {
  /** What `as` can refer to. */
  private readonly domainsById = new Map<string, Domains>();
  private readonly rangesByText = new Map<string, Ranges>();
  private readonly declarations = new Map<string, { sizes: readonly number[]; domains: Domains }>();

  constructor(
    private readonly section: XmlElement,
    private readonly draft: Draft,
    private readonly catalogue: Catalogue,
  ) {}

  read(element: XmlElement): void {
    const isArray = element.name === "array";
    if (!isArray && element.name !== "var") refuseChild(this.section, element, ["var", "array"]);
    allowAttributes(element, isArray ? ["type", "as", "size", "startIndex"] : ["type", "as"]);
    allowChildren(element, isArray ? ["domain"] : []);
    const id = requiredAttribute(element, "id");
    if (!IDENTIFIER.test(id))
      refuse(element, `"${id}" is not a valid id: use a letter, then letters, digits or "_"`);
    if (this.declarations.has(id)) refuse(element, `the id "${id}" is declared twice`);
    const sizes = isArray ? sizesOf(element) : [];
    const count = sizes.reduce((product, size) => product * size, 1);
    const complain = (reason: string): never => refuse(element, `with "${id}", ${reason}`);
    this.draft.usage.add("variables", count, complain);
    const domains = this.domainsOf(element, id, sizes, count);
    this.draft.usage.add("intervals", intervalsOf(domains, count), complain);
    this.domainsById.set(id, domains);
    this.declarations.set(id, { sizes, domains });
  }

  close(): void {
    for (const [id, { sizes, domains }] of this.declarations) this.declare(id, sizes, domains);
  }

  private declare(id: string, sizes: readonly number[], domains: Domains): void {
    const cells = cellNames(id, sizes).map((name, position) => {
      const values = Array.isArray(domains) ? domains[position] : domains;
      if (!values) return undefined;
      return this.draft.declare(values.symbolic ? { name, ...values } : { name, domain: values.domain });
    });
    this.catalogue.entries.set(id, { sizes, cells });
    if (sizes.length > 0) this.draft.arrays.push({ name: id, sizes });
  }

  private domainsOf(element: XmlElement, id: string, sizes: readonly number[], count: number): Domains {
    const symbolic = choiceAttribute(element, "type", ["integer", "symbolic"], "integer") === "symbolic";
    if (element.children.length === 0) return this.ownOrBorrowed(element, symbolic, count);
    if (hasText(element) || element.attributes.as !== undefined)
      refuse(element, `"${id}" has both one domain and <domain> elements`);
    const cells = new Array<Values | undefined>(count).fill(undefined);
    let others: Values | undefined;
    for (const child of element.children) {
      const values = this.partOf(child, symbolic);
      if (requiredAttribute(child, "for") === "others") others = values;
      else assignCells(child, id, sizes, cells, values, this.draft.usage);
    }
    return cells.map((values) => values ?? others);
  }

  private partOf(element: XmlElement, symbolic: boolean): Values {
    allowAttributes(element, ["for", "as"]);
    allowChildren(element, []);
    const domains = this.ownOrBorrowed(element, symbolic, 1);
    const values = (Array.isArray(domains) ? domains[0] : domains) ?? refuse(element, "the domain is empty");
    if (element.attributes.id !== undefined) this.domainsById.set(element.attributes.id, values);
    return values;
  }

  private ownOrBorrowed(element: XmlElement, symbolic: boolean, count: number): Domains {
    const source = element.attributes.as?.trim();
    if (source === undefined)
      return symbolic ? { domain: this.symbolsOf(element), symbolic } : { domain: this.integersOf(element) };
    if (hasText(element)) refuse(element, `<${element.name}> has both a domain and as="${source}"`);
    const domains =
      this.domainsById.get(source) ??
      refuse(
        element,
        `as="${source}" names nothing declared before it${didYouMean(source, [...this.domainsById.keys()])}`,
      );
    if (Array.isArray(domains) && domains.length !== count)
      refuse(element, `as="${source}" names an array with mixed domains and another size`);
    return domains;
  }

  private integersOf(element: XmlElement): Ranges {
    const ranges = this.rangesByText.get(element.text) ?? scanDomain(new Scanner(element));
    this.rangesByText.set(element.text, ranges);
    return ranges;
  }

  private symbolsOf(element: XmlElement): Ranges {
    const { symbols } = this.draft;
    const scanner = new Scanner(element);
    const values: number[] = [];
    do {
      if (beginsInteger(scanner.peek())) scanner.expected("a symbol");
      const symbol = scanner.word("a symbol");
      const value = symbols.get(symbol) ?? symbols.size;
      symbols.set(symbol, value);
      values.push(value);
    } while (!scanner.isDone());
    return rangesOf(values);
  }
}

function intervalsOf(domains: Domains, count: number): number {
  if (!Array.isArray(domains)) return count * domains.domain.length;
  return domains.reduce((sum, values) => sum + (values?.domain.length ?? 0), 0);
}

function sizesOf(array: XmlElement): number[] {
  if (integerAttribute(array, "startIndex", 0) !== 0) refuse(array, "an array's startIndex must be 0");
  const text = requiredAttribute(array, "size");
  if (!/^(\[\s*\d+\s*\]\s*)+$/.test(text))
    refuse(array, `size="${text}" must be written like "[3]" or "[3][4]"`);
  const sizes = Array.from(text.matchAll(/\d+/g), Number);
  if (sizes.includes(0)) refuse(array, `size="${text}" leaves the array with no cell`);
  if (sizes.length > LIMITS.dimensions)
    refuse(array, `an array has more than the limit of ${LIMITS.dimensions} dimensions`);
  return sizes;
}

/** Gives the values to the cells that a `<domain for="...">` lists. */
function assignCells(
  domain: XmlElement,
  id: string,
  sizes: readonly number[],
  cells: (Values | undefined)[],
  values: Values,
  usage: Usage,
): void {
  const scanner = new Scanner(domain, domain.name, requiredAttribute(domain, "for"));
  while (!scanner.isDone()) {
    const start = scanner.at;
    if (scanner.word("a cell") !== id) scanner.expected(`a cell of "${id}"`, start);
    const slice = scanSlice(scanner, id, sizes);
    usage.expand(cellCountOf(slice), (reason) => scanner.fail(reason, start));
    forEachPosition(sizes, slice, (position) => {
      if (cells[position] && cells[position] !== values)
        scanner.fail(`"${cellNames(id, sizes)[position]}" is given a second domain`, start);
      cells[position] = values;
    });
  }
}
