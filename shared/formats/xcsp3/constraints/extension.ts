import type { Expr } from "../../../model/expression.ts";
import { unionOf, type Range, type Ranges } from "../../../model/ranges.ts";
import { membershipConstraint, tableConstraint } from "../../draft.ts";
import { scanRange } from "../../notation/domains.ts";
import { beginsInteger, Char, type Scanner } from "../../notation/scanner.ts";
import { scanTuples, scanValue, type Symbols } from "../../notation/tuples.ts";
import type { Fields } from "../fields.ts";
import type { Form } from "./form.ts";
import { postHybridTable } from "./hybrid-tables.ts";

type Table = { readonly arity: number } & ({ readonly tuples: Int32Array } | { readonly ranges: Ranges });

export const EXTENSION: Form = {
  children: { list: [], supports: [], conflicts: [] },
  attributes: ["type"],
  post: (fields) => {
    const list = fields.list("list");
    if (list.length === 0) fields.fail("<list> is empty");
    const name = fields.oneOf("supports", "conflicts");
    if (fields.element.attributes.type === undefined) postTable(fields, list, name);
    else postHybridTable(fields, list, name);
  },
};

function postTable(fields: Fields, list: readonly Expr[], name: string): void {
  const arity = list.length;
  const { symbols } = fields.context.draft;
  const table = fields.parse(name, (scanner): Table =>
    arity === 1 && scanner.peek() !== Char.Open
      ? { arity, ranges: scanUnaryTable(scanner, symbols) }
      : { arity, tuples: scanTuples(scanner, arity, symbols) },
  );
  fields.ofLength("list", list, table.arity);
  const supports = name === "supports";
  fields.post(
    "tuples" in table
      ? tableConstraint(list, table.tuples, supports)
      : membershipConstraint(list[0], table.ranges, supports),
  );
}

function scanUnaryTable(scanner: Scanner, symbols: Symbols): Ranges {
  const ranges: Range[] = [];
  while (!scanner.isDone()) {
    if (beginsInteger(scanner.peek())) ranges.push(scanRange(scanner));
    else {
      const value = scanValue(scanner, symbols);
      ranges.push([value, value]);
    }
  }
  return unionOf(ranges);
}
