import type { Ordered } from "../../../model/constraint.ts";
import { sizeOf, valuesOf } from "../../../model/ranges.ts";
import { decline, booleanAttribute, choiceAttribute } from "../../xml/element.ts";
import type { Fields, Matrix } from "../fields.ts";
import type { Forms } from "./form.ts";

const CASES = {
  strictlyIncreasing: "lt",
  increasing: "le",
  decreasing: "ge",
  strictlyDecreasing: "gt",
} as const;

/** Constraints that compare the items of lists with each other. */
export const COMPARING: Forms = {
  allDifferent: { children: { list: [], matrix: [], except: [] }, implied: "list", post: postAllDifferent },
  allEqual: { children: { list: [], except: [] }, implied: "list", post: postAllEqual },
  ordered: {
    children: { list: [], lengths: [], operator: [] },
    attributes: ["case"],
    implied: "list",
    post: (fields) => {
      const list = fields.list("list");
      const gaps = list.slice(1);
      const lengths = fields.has("lengths") ? fields.listOfLength("lengths", gaps.length) : gaps.map(() => 0);
      fields.post({ kind: "ordered", list, lengths, op: orderOf(fields) });
    },
  },
  lex: {
    children: { list: [], matrix: [], operator: [] },
    post: (fields) => {
      const op = orderOf(fields);
      const sequences = fields.oneOf("list", "matrix") === "list" ? [fields.lists()] : rowsAndColumns(fields);
      const isDecreasing = op === "ge" || op === "gt";
      for (const lists of sequences)
        fields.post({
          kind: "lex",
          lists: isDecreasing ? lists.toReversed() : lists,
          strict: op === "lt" || op === "gt",
        });
    },
  },
  precedence: { children: { list: [], values: ["covered"] }, implied: "list", post: postPrecedence },
};

export function exceptOf(fields: Fields): readonly number[] {
  return fields.has("except") ? fields.integers("except") : [];
}

function postAllDifferent(fields: Fields): void {
  const isMatrix = fields.element.children.length > 0 && fields.oneOf("list", "matrix") === "matrix";
  if (fields.children("list").length > 1) return postAllDifferentLists(fields);
  const except = exceptOf(fields);
  for (const list of isMatrix ? rowsAndColumns(fields).flat() : [fields.list("list")])
    fields.post({ kind: "allDifferent", list, except });
}

function postAllDifferentLists(fields: Fields): void {
  const lists = fields.lists();
  const tuples = fields.has("except") ? fields.matrix("except") : [];
  const except = tuples.map((tuple) =>
    fields.constants("except", fields.ofLength("except", tuple, lists[0].length)),
  );
  fields.post({ kind: "allDifferentLists", lists, except });
}

/** Lists are equal when each of their columns is. */
function postAllEqual(fields: Fields): void {
  const hasLists = fields.children("list").length > 1;
  if (hasLists && fields.has("except"))
    decline(fields.element, "<except> is not supported with several lists");
  for (const list of hasLists ? columnsOf(fields.lists()) : [fields.list("list")])
    fields.post({ kind: "allEqual", list, except: exceptOf(fields) });
}

function postPrecedence(fields: Fields): void {
  const list = fields.list("list");
  if (!fields.has("values")) {
    const domains = fields.domainsOf(list);
    fields.context.draft.usage.expand(sizeOf(domains), (reason) =>
      fields.fail(`domains this wide need <values>: ${reason}`),
    );
    return fields.post({ kind: "precedence", list, values: valuesOf(domains), covered: false });
  }
  const values = fields.integers("values");
  if (new Set(values).size < values.length) fields.fail("<values> repeats a value");
  const covered = booleanAttribute(fields.child("values"), "covered", false);
  fields.post({ kind: "precedence", list, values, covered });
}

function orderOf(fields: Fields): Ordered["op"] {
  if (fields.element.attributes.case !== undefined && !fields.has("operator"))
    return CASES[choiceAttribute(fields.element, "case", Object.keys(CASES) as (keyof typeof CASES)[])];
  const scanner = fields.scanner("operator");
  const op = scanner.choice(Object.values(CASES));
  scanner.expectEnd();
  return op;
}

function rowsAndColumns(fields: Fields): Matrix[] {
  const rows = fields.matrix("matrix");
  return [rows, columnsOf(rows)];
}

function columnsOf(rows: Matrix): Matrix {
  return (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
}
