import { rangesOf } from "../../../model/ranges.ts";
import { didYouMean } from "../../../model/suggestion.ts";
import { LIMITS, nestedTooDeep } from "../../limits.ts";
import type { Name } from "./names.ts";
import { exact, readInteger, readNumber, readRangeEnd, startsNumber } from "./numbers.ts";
import { Byte, type Scanner } from "./scanner.ts";
import { is, Type, type List, type SetValue, type Value } from "./values.ts";

/** Reads expressions, putting in the place of each declared name what it stands for. */
export class ExpressionReader {
  /** For each variable, by index, whether it has no values but 0 and 1. */
  readonly booleans: boolean[] = [];

  constructor(private readonly scanner: Scanner) {}

  typeOf(value: Value): Type {
    if (typeof value === "number") return value === 0 || value === 1 ? Type.Bit : Type.OtherInteger;
    if (value.op === "var") return this.booleans[value.index] ? Type.Boolean : Type.OtherVariable;
    return value.op === "set" ? Type.Set : Type.Other;
  }

  listOf(items: readonly Value[]): List {
    let types = 0;
    for (const item of items) types |= this.typeOf(item);
    return { op: "list", items, types };
  }

  /** In an annotation, a name need not be declared and may have arguments. */
  value(isAnnotation = false, depth = 0): Value {
    const { scanner } = this;
    const first = scanner.peek();
    if (startsNumber(first)) return this.numberOrRange(isAnnotation);
    if (depth > LIMITS.nesting) scanner.fail(nestedTooDeep("expressions"));
    if (first === Byte.OpenSquare) return this.list(isAnnotation, depth);
    if (first === Byte.OpenCurly) return this.listedSet();
    if (first === Byte.Quote) return { op: "text", text: this.text() };
    return this.named(scanner.name("an expression"), isAnnotation, depth);
  }

  /** Reads values between commas, and the closing bracket. */
  valuesUntil(close: Byte, isAnnotation = false, depth = 0): Value[] {
    const { scanner } = this;
    const values: Value[] = [];
    while (!scanner.accept(close)) {
      values.push(this.value(isAnnotation, depth));
      if (scanner.accept(Byte.Comma)) continue;
      if (scanner.peek() !== close) scanner.failExpecting(`"," or "${String.fromCharCode(close)}"`);
    }
    // A copy has no spare room, which would be most of a short array's memory.
    return values.slice();
  }

  /** Moves past the arguments of something that we have no use for, if it has any. */
  skipArguments(): void {
    const { scanner } = this;
    if (!scanner.accept(Byte.Open)) return;
    for (let depth = 1; depth > 0;) {
      const byte = scanner.peek();
      if (byte === Byte.End || byte === Byte.Semicolon) scanner.failExpecting('")"');
      if (byte === Byte.Open || byte === Byte.OpenSquare) depth++;
      else if (byte === Byte.Close || byte === Byte.CloseSquare) depth--;
      if (depth > LIMITS.nesting) scanner.fail(nestedTooDeep("expressions"));
      if (byte === Byte.Quote) scanner.skipString();
      else scanner.at++;
    }
  }

  private list(isAnnotation: boolean, depth: number): List {
    const { scanner } = this;
    // Counting first refuses an array before its items take memory. Each item has at least two bytes.
    const mayBeTooLong = depth === 0 && scanner.backlog > 2 * LIMITS.tableCells;
    if (mayBeTooLong) this.checkLength(scanner.countPlainItems());
    scanner.at++;
    const items = this.valuesUntil(Byte.CloseSquare, isAnnotation, depth + 1);
    this.checkLength(items.length);
    return this.listOf(items);
  }

  private checkLength(length: number): void {
    if (length > LIMITS.tableCells)
      this.scanner.fail(`an array goes past the limit of ${LIMITS.tableCells} items`);
  }

  private named(name: Name, isAnnotation: boolean, depth: number): Value {
    const { scanner } = this;
    const { text, value } = name;
    if (isAnnotation && scanner.accept(Byte.Open))
      return { op: "annotation", name: text, args: this.valuesUntil(Byte.Close, true, depth + 1) };
    if (value !== undefined) return scanner.accept(Byte.OpenSquare) ? this.cell(text, value) : value;
    if (text === "true" || text === "false") return Number(text === "true");
    if (isAnnotation) return { op: "annotation", name: text, args: [] };
    return scanner.failAtName(
      name,
      `unknown identifier "${text}"${didYouMean(text, scanner.names.declared())}`,
    );
  }

  private cell(name: string, array: Value): Value {
    const { scanner } = this;
    if (!is(array, "list")) return scanner.fail(`"${name}" is not an array`);
    const index = readInteger(scanner);
    const cell = array.items[index - 1] ?? scanner.fail(`"${name}" has no item ${index}`);
    scanner.expect(Byte.CloseSquare);
    return cell;
  }

  private numberOrRange(isAnnotation: boolean): Value {
    const { scanner } = this;
    const first = readNumber(scanner);
    if (typeof first !== "number") {
      if (!isAnnotation) scanner.refuseFloats();
      return scanner.acceptTwice(Byte.Dot) ? readNumber(scanner) : first;
    }
    if (!scanner.acceptTwice(Byte.Dot)) return exact(scanner, first);
    const ends = [first, readRangeEnd(scanner)] as const;
    return { op: "set", ranges: first <= ends[1] ? [ends] : [], ends };
  }

  private listedSet(): SetValue {
    const { scanner } = this;
    const members: number[] = [];
    scanner.at++;
    while (!scanner.accept(Byte.CloseCurly)) {
      members.push(readInteger(scanner));
      if (!scanner.accept(Byte.Comma) && scanner.peek() !== Byte.CloseCurly)
        scanner.failExpecting('"," or "}"');
    }
    return { op: "set", ranges: rangesOf(members) };
  }

  private text(): string {
    const { scanner } = this;
    const start = scanner.at;
    scanner.skipString();
    return scanner.textBetween(start + 1, scanner.at - 1).replace(/\\(["\\])/g, "$1");
  }
}
