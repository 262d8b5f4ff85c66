import { UnsupportedError } from "../../../model/input-error.ts";
import type { Ranges } from "../../../model/ranges.ts";
import type { ExpressionReader } from "./expressions.ts";
import type { Name } from "./names.ts";
import { readInteger, startsNumber } from "./numbers.ts";
import { Byte, type Scanner } from "./scanner.ts";
import { is } from "./values.ts";

/** The type in a declaration, or that of an array's items. */
export interface DeclaredType {
  readonly isVariable: boolean;
  readonly base: "bool" | "int" | "set";
  readonly domain: Ranges;
}

const BITS: Ranges = [[0, 1]];
const INTEGERS: Ranges = [[-Infinity, Infinity]];

/** Reads a type. `word` is its first word, if that has been read. */
export function readType(scanner: Scanner, expressions: ExpressionReader, word?: Name): DeclaredType {
  word ??= wordUnlessSet(scanner);
  const isVariable = word?.text === "var";
  if (isVariable) word = wordUnlessSet(scanner);
  if (word === undefined) {
    const set = expressions.value();
    if (!is(set, "set")) return scanner.failExpecting('".."');
    return { isVariable, base: "int", domain: set.ranges };
  }
  if (word.text === "int") return { isVariable, base: "int", domain: INTEGERS };
  if (word.text === "bool") return { isVariable, base: "bool", domain: BITS };
  if (is(word.value, "set")) return { isVariable, base: "int", domain: word.value.ranges };
  if (word.text === "float") scanner.refuseFloats();
  if (word.text !== "set")
    scanner.failAtName(word, `expected a declaration, a constraint or "solve", found "${word.text}"`);
  if (isVariable)
    scanner.failAtName(
      word,
      'set variables are not supported; compile with "minizinc --solver mistral", which turns them into Booleans',
      UnsupportedError,
    );
  scanner.keyword("of");
  const members = wordUnlessSet(scanner);
  if (members === undefined) expressions.value();
  else if (members.text === "float") scanner.refuseFloats();
  else if (members.text !== "int") scanner.failAtName(members, `expected "int", found "${members.text}"`);
  return { isVariable, base: "set", domain: INTEGERS };
}

/** Reads `[1..n] of`, and gives `n`. */
export function readArrayLength(scanner: Scanner): number {
  scanner.expect(Byte.OpenSquare);
  if (readInteger(scanner) !== 1) scanner.fail("an array's indices must start at 1");
  if (!scanner.acceptTwice(Byte.Dot)) scanner.failExpecting('".."');
  const last = readInteger(scanner);
  scanner.expect(Byte.CloseSquare);
  scanner.keyword("of");
  return Math.max(0, last);
}

function wordUnlessSet(scanner: Scanner): Name | undefined {
  const first = scanner.peek();
  return startsNumber(first) || first === Byte.OpenCurly ? undefined : scanner.name("a type");
}
