import type { Condition, Constraint } from "../../model/constraint.ts";
import type { Expr } from "../../model/expression.ts";
import { unionOf, type Ranges } from "../../model/ranges.ts";
import type { Draft } from "../draft.ts";
import { Char, Scanner } from "../notation/scanner.ts";
import { TermParser } from "../notation/term-parser.ts";
import type { Complaint } from "../limits.ts";
import {
  asExprs,
  bind,
  HOLE,
  isConstant,
  isItem,
  type Binding,
  type Item,
  type Term,
} from "../notation/terms.ts";
import { integerAttribute, optionalChild, refuse, requiredChild, type XmlElement } from "../xml/element.ts";
import type { Catalogue } from "./catalogue.ts";
import { conditionOf, scanConditions } from "./conditions.ts";

/** What has been declared so far, and the model that constraints go into. */
export interface Context {
  readonly draft: Draft;
  readonly catalogue: Catalogue;
}

/** One use of a template. */
export interface Use extends Binding {
  /** Where its arguments are written. */
  readonly element: XmlElement;
  readonly name: string | undefined;
}

/** A child, or its name. */
type Field = XmlElement | string;

export type Matrix = readonly (readonly Expr[])[];

/** The children of a constraint or an objective as model data. A template's are parsed once for all uses. */
export class Fields {
  use: Use | undefined;
  private readonly parsed = new Map<XmlElement, unknown>();

  constructor(
    readonly element: XmlElement,
    readonly context: Context,
    /** The child whose tags may be left out, when it is the only one. */
    private readonly implied?: string,
  ) {}

  readonly fail: Complaint = (reason) =>
    refuse(this.use?.element ?? this.element, `${reason} in <${this.element.name}>`);

  has(name: string): boolean {
    return optionalChild(this.element, name) !== undefined;
  }

  child(field: Field): XmlElement {
    if (typeof field !== "string") return field;
    const { element } = this;
    return field === this.implied && element.children.length === 0 ? element : requiredChild(element, field);
  }

  children(name: string): XmlElement[] {
    return this.element.children.filter((child) => child.name === name);
  }

  /** The one of these children that is present. */
  oneOf(...names: string[]): string {
    const present = names.filter((name) => this.children(name).length > 0);
    if (present.length !== 1) this.fail(`expected exactly one of <${names.join(">, <")}>`);
    return present[0];
  }

  scanner(field: Field): Scanner {
    return new Scanner(this.child(field), this.element.name);
  }

  /** Each child has one notation, so what the first use parsed serves the later ones. */
  parse<Parsed>(field: Field, parse: (scanner: Scanner) => Parsed): Parsed {
    const child = this.child(field);
    if (!this.use) return parse(this.scanner(child));
    if (!this.parsed.has(child)) this.parsed.set(child, parse(this.scanner(child)));
    return this.parsed.get(child) as Parsed;
  }

  items(field: Field): readonly Item[] {
    return this.bound(this.parse(field, (scanner) => this.parser(scanner).list()));
  }

  list(field: Field): readonly Expr[] {
    return asExprs(this.items(field), this.fail);
  }

  /** A list that goes with another, item for item. */
  listOfLength(name: string, length: number): readonly Expr[] {
    return this.ofLength(name, this.list(name), length);
  }

  one(name: string): Expr {
    return this.listOfLength(name, 1)[0];
  }

  /** The expression in an attribute's text. */
  oneIn(attribute: string, text: string): Expr {
    const terms = this.parser(new Scanner(this.element, this.element.name, text)).list();
    return this.ofLength(attribute, asExprs(this.bound(terms), this.fail), 1)[0];
  }

  integers(name: string): readonly number[] {
    return this.constants(name, this.list(name));
  }

  constants(name: string, items: readonly Item[]): readonly number[] {
    return items.every(isConstant) ? items : this.fail(`<${name}> must hold only constants`);
  }

  ofLength<Entry>(name: string, entries: readonly Entry[], length: number): readonly Entry[] {
    if (entries.length !== length)
      this.fail(`the length of <${name}> is ${entries.length} instead of ${length}`);
    return entries;
  }

  isTuples(field: Field): boolean {
    return this.scanner(field).peek() === Char.Open;
  }

  /** Reads `(a,b)(c,d)` or `x[][]`. */
  matrix(name: string): Matrix {
    const rows = this.parse(name, (scanner) =>
      scanner.isDone() || scanner.peek() === Char.Open ? this.parser(scanner).rows() : this.sliceRows(name),
    );
    return this.rectangular(
      name,
      rows.map((row) => asExprs(this.bound(row), this.fail)),
    );
  }

  /** All the `<list>` children. */
  lists(): Matrix {
    return this.rectangular(
      "list",
      this.children("list").map((child) => this.list(child)),
    );
  }

  conditions(field: Field): Condition[] {
    return this.parse(field, (scanner) => scanConditions(this.parser(scanner))).map(({ op, operand }) =>
      conditionOf(op, this.bound(operand), this.fail),
    );
  }

  condition(field: Field = "condition"): Condition {
    return this.ofLength("condition", this.conditions(field), 1)[0];
  }

  startIndex(field: Field = "list"): number {
    return integerAttribute(this.child(field), "startIndex", 0);
  }

  /** The values that the items can take between them. */
  domainsOf(list: readonly Expr[]): Ranges {
    const domains = list.map((item): Ranges => {
      if (typeof item === "number") return [[item, item]];
      if (item.op !== "var") this.fail("this form needs variables, not expressions,");
      return this.context.draft.variables[item.index].domain;
    });
    return unionOf([...new Set(domains)].flat());
  }

  /** Counts the items that a compact form is about to be spelled out as. */
  expand(count: number): void {
    this.context.draft.usage.expand(count, this.fail);
  }

  post(constraint: Constraint): void {
    const { element, use } = this;
    this.context.draft.post(constraint, (use?.element ?? element).line, use?.name ?? element.attributes.id);
  }

  require(predicate: Expr): void {
    this.post({ kind: "intension", predicate });
  }

  private parser(scanner: Scanner): TermParser {
    return new TermParser(scanner, this.context.catalogue);
  }

  private bound(terms: readonly Term[]): readonly Item[] {
    if (terms.every(isItem)) return terms;
    return bind(
      terms,
      this.use ?? this.fail('a parameter ("%") is outside any <group> or <slide>'),
      this.fail,
    );
  }

  private sliceRows(name: string): Term[][] {
    const rowCount = this.context.catalogue.rowCountOf(this.scanner(name));
    const cells = this.parser(this.scanner(name)).list();
    if (cells.includes(HOLE)) this.fail(`<${name}> has a cell with no variable`);
    const width = cells.length / rowCount;
    return Array.from({ length: rowCount }, (_, row) => cells.slice(row * width, (row + 1) * width));
  }

  private rectangular(name: string, rows: Matrix): Matrix {
    for (const row of rows) this.ofLength(name, row, rows[0].length);
    return rows;
  }
}
