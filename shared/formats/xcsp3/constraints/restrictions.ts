import type { Condition } from "../../../model/constraint.ts";
import { apply, type Comparison, type Expr } from "../../../model/expression.ts";
import { unionOf, type Range, type Ranges } from "../../../model/ranges.ts";
import { scanRange } from "../../notation/domains.ts";
import { beginsInteger, Char, type Scanner } from "../../notation/scanner.ts";

const SIGNS: readonly (readonly [string, Comparison])[] = [
  ["=", "eq"],
  ["≠", "ne"],
  ["﹤", "lt"],
  ["≤", "le"],
  ["≥", "ge"],
  ["﹥", "gt"],
];
const COMPLEMENT = "∁";
const COLUMN = "c";

/**
 * Reads a cell of a hybrid table, or a transition's label: `3`, `1..4`, `{1,3}`, `∁1..4`, `≠2` or `≤c0+1`.
 * Gives nothing for `*`.
 */
export function scanRestriction(scanner: Scanner, columns: readonly Expr[]): Condition | undefined {
  if (scanner.take(Char.Star)) return undefined;
  if (scanner.takeAdjacent(COMPLEMENT)) return { op: "notin", ranges: scanSet(scanner) };
  if (scanner.peek() === Char.OpenBrace || beginsInteger(scanner.peek())) {
    const ranges = scanSet(scanner);
    const isSingle = ranges.length === 1 && ranges[0][0] === ranges[0][1];
    return isSingle ? { op: "eq", operand: ranges[0][0] } : { op: "in", ranges };
  }
  const op = SIGNS.find(([sign]) => scanner.takeAdjacent(sign))?.[1] ?? "eq";
  const operand = scanOperand(scanner, columns);
  if (scanner.take(Char.Plus)) return { op, operand: apply("add", operand, scanOperand(scanner, columns)) };
  if (scanner.take(Char.Minus)) return { op, operand: apply("sub", operand, scanOperand(scanner, columns)) };
  return { op, operand };
}

function scanSet(scanner: Scanner): Ranges {
  if (!scanner.take(Char.OpenBrace)) return [scanRange(scanner)];
  const ranges: Range[] = [];
  while (!scanner.take(Char.CloseBrace)) {
    ranges.push(scanRange(scanner));
    scanner.take(Char.Comma);
  }
  return unionOf(ranges);
}

function scanOperand(scanner: Scanner, columns: readonly Expr[]): Expr {
  const start = scanner.at;
  if (!scanner.takeAdjacent(COLUMN)) return scanner.digits();
  return columns[scanner.digits()] ?? scanner.expected("a value or an existing column", start);
}
