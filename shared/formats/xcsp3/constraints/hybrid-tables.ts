import { valuesMeeting } from "../../../model/conditions.ts";
import { STAR, type Condition } from "../../../model/constraint.ts";
import { apply, isVariable, type Expr } from "../../../model/expression.ts";
import {
  intersectionOf,
  MAX_VALUE,
  MIN_VALUE,
  sizeOf,
  valuesOf,
  type Ranges,
} from "../../../model/ranges.ts";
import { tableConstraint } from "../../draft.ts";
import { Char, type Scanner } from "../../notation/scanner.ts";
import { allOf, anyOf } from "../../notation/terms.ts";
import { refuseWidth } from "../../notation/tuples.ts";
import { choiceAttribute } from "../../xml/element.ts";
import { meets } from "../conditions.ts";
import type { Fields } from "../fields.ts";
import { scanRestriction } from "./restrictions.ts";

/** A table is spelled out while it has at most this many plain rows for each hybrid one. */
const MOST_GROWTH = 64;

const ANY_VALUE: Ranges = [[STAR, STAR]];

/** A condition for each column, or nothing for `*`. */
type Row = readonly (Condition | undefined)[];

/** A hybrid table's cells are conditions. A plain table propagates better than a disjunction of its rows. */
export function postHybridTable(fields: Fields, list: readonly Expr[], name: string): void {
  choiceAttribute(fields.element, "type", ["hybrid", "hybrid-1", "hybrid-2"]);
  const rows = scanRows(fields.scanner(name), list);
  const supports = name === "supports";
  const domains = list.every(isVariable) ? list.map((x) => fields.domainsOf([x])) : undefined;
  const tuples = domains && spelledOut(rows, domains);
  if (tuples) return fields.post(tableConstraint(list, tuples, supports));
  const isListed = anyOf(
    rows.map((row) => allOf(row.flatMap((cell, column) => (cell ? [meets(list[column], cell)] : [])))),
  );
  fields.require(supports ? isListed : apply("not", isListed));
}

function scanRows(scanner: Scanner, list: readonly Expr[]): Row[] {
  const rows: Row[] = [];
  while (!scanner.isDone()) {
    const start = scanner.at;
    const cells = [];
    scanner.expect(Char.Open);
    do cells.push(scanRestriction(scanner, list));
    while (scanner.take(Char.Comma));
    scanner.expect(Char.Close);
    if (cells.length !== list.length) refuseWidth(scanner, start, cells.length, list.length);
    rows.push(cells);
  }
  return rows;
}

/** Gives nothing if a cell mentions a column, or if there would be too many rows. */
function spelledOut(rows: readonly Row[], domains: readonly Ranges[]): Int32Array | undefined {
  const boxes = rows.map((row) => row.map((cell, column) => choicesOf(cell, domains[column])));
  if (!boxes.every((box) => box.every((side) => side !== undefined))) return undefined;
  const rowCount = boxes.reduce((sum, box) => sum + volumeOf(box), 0);
  return rowCount <= MOST_GROWTH * rows.length ? Int32Array.from(boxes.flatMap(tuplesOf)) : undefined;
}

function choicesOf(cell: Condition | undefined, domain: Ranges): Ranges | undefined {
  if (!cell) return ANY_VALUE;
  const allowed = valuesMeeting(cell, MIN_VALUE, MAX_VALUE);
  return allowed && intersectionOf(allowed, domain);
}

function volumeOf(box: readonly Ranges[]): number {
  return box.reduce((product, side) => product * sizeOf(side), 1);
}

/** Row after row. */
function tuplesOf(box: readonly Ranges[]): number[] {
  const volume = volumeOf(box);
  const sides = volume === 0 ? [] : box.map(valuesOf);
  const cells: number[] = [];
  for (let tuple = 0; tuple < volume; tuple++) {
    let rest = tuple;
    for (const values of sides) {
      cells.push(values[rest % values.length]);
      rest = Math.floor(rest / values.length);
    }
  }
  return cells;
}
