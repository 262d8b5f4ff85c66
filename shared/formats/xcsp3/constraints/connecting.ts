import type { Condition, Extremum, ExtremumArg } from "../../../model/constraint.ts";
import { apply, within, type Expr } from "../../../model/expression.ts";
import { anyOf } from "../../notation/terms.ts";
import { decline, choiceAttribute, integerAttribute, type XmlElement } from "../../xml/element.ts";
import { meets } from "../conditions.ts";
import type { Fields } from "../fields.ts";
import type { Form, Forms } from "./form.ts";

/** Constraints that pick an item of a list, by its position or its value. */
export const CONNECTING: Forms = {
  minimum: extremum("min"),
  maximum: extremum("max"),
  minimumArg: extremumArg("min"),
  maximumArg: extremumArg("max"),
  element: {
    children: {
      list: ["startIndex"],
      matrix: ["startRowIndex", "startColIndex"],
      index: ["rank"],
      value: [],
      condition: [],
    },
    attributes: ["reifiedBy"],
    post: postElement,
  },
  channel: { children: { list: ["startIndex"], value: [] }, implied: "list", post: postChannel },
  circuit: {
    children: { list: ["startIndex"], size: [] },
    attributes: ["startIndex"],
    implied: "list",
    post: (fields) => {
      const size = fields.has("size") && { size: fields.one("size") };
      // The specification puts the start on the list, and PyCSP3 on the constraint.
      const start = integerAttribute(fields.element, "startIndex", fields.startIndex());
      fields.post({ kind: "circuit", list: fields.list("list"), start, ...size });
    },
  },
};

function rankOf(element: XmlElement): ExtremumArg["rank"] {
  return choiceAttribute(element, "rank", ["any", "first", "last"], "any");
}

function extremum(which: Extremum["which"]): Form {
  return {
    children: { list: ["startIndex"], index: ["rank"], condition: [] },
    post: (fields) => {
      const list = fields.list("list");
      if (fields.has("index")) {
        const rank = rankOf(fields.child("index"));
        const condition: Condition = { op: "eq", operand: fields.one("index") };
        fields.post({ kind: "extremumArg", which, list, start: fields.startIndex(), rank, condition });
        if (!fields.has("condition")) return;
      }
      fields.post({ kind: "extremum", which, list, condition: fields.condition() });
    },
  };
}

function extremumArg(which: Extremum["which"]): Form {
  return {
    children: { list: ["startIndex"], condition: [] },
    attributes: ["rank"],
    post: (fields) => {
      const [list, start, rank] = [fields.list("list"), fields.startIndex(), rankOf(fields.element)];
      fields.post({ kind: "extremumArg", which, list, start, rank, condition: fields.condition() });
    },
  };
}

function postElement(fields: Fields): void {
  const condition: Condition =
    fields.oneOf("value", "condition") === "value"
      ? { op: "eq", operand: fields.one("value") }
      : fields.condition();
  const isMatrix = fields.oneOf("list", "matrix") === "matrix";
  if (!isMatrix && !fields.has("index")) return postMembership(fields, condition);
  if (fields.element.attributes.reifiedBy !== undefined)
    decline(fields.element, '"reifiedBy" is not supported with an <index>');
  const rank = rankOf(fields.child("index"));
  if (isMatrix && rank !== "any") decline(fields.element, '"rank" is not supported with a <matrix>');
  if (isMatrix) return postElementMatrix(fields, condition);
  const [list, start, index] = [fields.list("list"), fields.startIndex(), fields.one("index")];
  fields.post({ kind: "element", list, start, index, condition });
  if (rank === "any") return;
  const bound = rank === "first" ? "le" : "ge";
  list.forEach((item, at) =>
    fields.require(apply("imp", meets(item, condition), apply(bound, index, start + at))),
  );
}

function postElementMatrix(fields: Fields, condition: Condition): void {
  const [row, column] = fields.listOfLength("index", 2);
  const rowStart = integerAttribute(fields.child("matrix"), "startRowIndex", 0);
  const columnStart = integerAttribute(fields.child("matrix"), "startColIndex", 0);
  fields.post({
    kind: "elementMatrix",
    matrix: fields.matrix("matrix"),
    rowStart,
    row,
    columnStart,
    column,
    condition,
  });
}

/** With no index, some item must meet the condition. This is the one constraint that PyCSP3 reifies. */
function postMembership(fields: Fields, condition: Condition): void {
  const list = fields.list("list");
  const { reifiedBy } = fields.element.attributes;
  if (reifiedBy === undefined && condition.op === "eq")
    return fields.post({
      kind: "count",
      list,
      values: [condition.operand],
      condition: { op: "ge", operand: 1 },
    });
  const someItem = anyOf(list.map((item) => meets(item, condition)));
  fields.require(
    reifiedBy === undefined ? someItem : apply("eq", fields.oneIn("reifiedBy", reifiedBy), someItem),
  );
}

function postChannel(fields: Fields): void {
  const lists = fields.children("list");
  if (lists.length > (fields.has("value") ? 1 : 2)) fields.fail("there is a <list> too many");
  const [first = "list", second = first] = lists;
  const [list, start] = [fields.list(first), fields.startIndex(first)];
  if (fields.has("value")) return postPositionOfOne(fields, list, start);
  const inverse = second === first ? list : fields.list(second);
  if (list.length > inverse.length) fields.fail("the first <list> is longer than the second");
  fields.post({ kind: "channel", list, start, inverse, inverseStart: fields.startIndex(second) });
}

/** Exactly one item is 1, and the value is its position. */
function postPositionOfOne(fields: Fields, list: readonly Expr[], start: number): void {
  const value = fields.one("value");
  fields.require(within(value, list.length > 0 ? [[start, start + list.length - 1]] : []));
  list.forEach((item, at) =>
    fields.require(apply("iff", apply("eq", item, 1), apply("eq", value, start + at))),
  );
}
