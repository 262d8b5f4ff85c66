import { InputError, UnsupportedError } from "../../../model/input-error.ts";
import { LIMITS, NAME_TOO_LONG } from "../../limits.ts";
import { hashStep, Names, type Name } from "./names.ts";

export const enum Byte {
  End = -1,
  Newline = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Percent = 37,
  Open = 40,
  Close = 41,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Equals = 61,
  OpenSquare = 91,
  Backslash = 92,
  CloseSquare = 93,
  OpenCurly = 123,
  CloseCurly = 125,
}

const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/\w/.test(String.fromCharCode(byte))),
);
const MOST_BYTES_PER_CHARACTER = 3;

/** Thrown when an item goes on past the text that has come so far. It is then read again from its start. */
export const STARVED = new Error("the item is incomplete");

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function isWordByte(byte: number): boolean {
  return byte > 0 && WORD_BYTES[byte] === 1;
}

/** A cursor over the bytes of the items that are still to be read. It makes no object for a token. */
export class Scanner {
  readonly names = new Names();
  bytes = new Uint8Array(0);
  at = 0;
  line = 1;
  private lineStart = 0;
  private filled = 0;
  /** Just past a semicolon, or the whole text, so that no word or number is cut by it. */
  private end = 0;
  private isWhole = false;
  private markedAt = 0;
  private markedLine = 1;
  private markedLineStart = 0;

  /** The number of bytes not yet read. */
  get backlog(): number {
    return this.filled - this.at;
  }

  append(text: string): void {
    const { backlog, at } = this;
    const needed = backlog + text.length * MOST_BYTES_PER_CHARACTER + 1;
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(needed + backlog);
      larger.set(this.bytes.subarray(at, this.filled));
      this.bytes = larger;
    } else if (at > 0) this.bytes.copyWithin(0, at, this.filled);
    this.at = 0;
    this.lineStart -= at;
    this.filled = backlog + new TextEncoder().encodeInto(text, this.bytes.subarray(backlog)).written;
    // Ends the last word of the text.
    this.bytes[this.filled] = 0;
  }

  /** Lets the cursor reach as far as is safe, which is everywhere if no more text will come. */
  open(isWhole: boolean): void {
    this.isWhole = isWhole;
    this.end = isWhole ? this.filled : this.bytes.lastIndexOf(Byte.Semicolon, this.filled) + 1;
  }

  mark(): void {
    this.markedAt = this.at;
    this.markedLine = this.line;
    this.markedLineStart = this.lineStart;
  }

  rewind(): void {
    this.at = this.markedAt;
    this.line = this.markedLine;
    this.lineStart = this.markedLineStart;
  }

  /** Moves past spaces and comments, and gives the next byte. */
  peek(): Byte {
    const byte: Byte = this.bytes[this.at];
    return byte > Byte.Percent && this.at < this.end ? byte : this.skipLayout();
  }

  accept(byte: Byte): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Takes `::` or `..`. */
  acceptTwice(byte: Byte): boolean {
    if (this.peek() !== byte || (this.bytes[this.at + 1] as Byte) !== byte) return false;
    this.at += 2;
    return true;
  }

  expect(byte: Byte): void {
    if (!this.accept(byte)) this.failExpecting(`"${String.fromCharCode(byte)}"`);
  }

  name(expected: string): Name {
    const first = this.peek();
    if (!isWordByte(first) || isDigit(first)) this.failExpecting(expected);
    const { bytes, at: start } = this;
    let at = start;
    let hash = 0;
    for (let byte = bytes[at]; WORD_BYTES[byte] === 1; byte = bytes[++at]) hash = hashStep(hash, byte);
    if (at - start > LIMITS.name) this.fail(NAME_TOO_LONG);
    this.at = at;
    return this.names.intern(bytes, start, at, hash);
  }

  keyword(word: string): void {
    const found = this.name(`"${word}"`);
    if (found.text !== word) this.failAtName(found, `expected "${word}", found "${found.text}"`);
  }

  /** Moves past the string at the cursor. */
  skipString(): void {
    const { bytes, end } = this;
    let at = this.at + 1;
    for (; at < end && (bytes[at] as Byte) !== Byte.Quote; at++) {
      if ((bytes[at] as Byte) === Byte.Backslash) at++;
      if ((bytes[at] as Byte) === Byte.Newline) this.fail("this string does not end on its line");
    }
    if (at >= end && !this.isWhole) throw STARVED;
    if (at >= end) this.fail("the file ends inside this string");
    this.at = at + 1;
  }

  /** How many items the array at the cursor has, up to the first that is not a plain name or number. */
  countPlainItems(): number {
    const { bytes, end } = this;
    let count = 0;
    let awaitsItem = true;
    for (let at = this.at + 1; at < end; at++) {
      const byte: Byte = bytes[at];
      if (byte === Byte.Comma) awaitsItem = true;
      else if (WORD_BYTES[byte] === 1) {
        if (awaitsItem) count++;
        awaitsItem = false;
      } else if (byte !== Byte.Minus && !isSpace(byte)) break;
    }
    return count;
  }

  textBetween(start: number, end: number): string {
    return new TextDecoder().decode(this.bytes.subarray(start, Math.min(end, this.filled)));
  }

  fail(reason: string, Kind = InputError): never {
    throw new Kind(reason, { line: this.line, column: this.at - this.lineStart + 1 });
  }

  /** Blames the name that was just read. */
  failAtName({ text }: Name, reason: string, Kind = InputError): never {
    this.at -= text.length;
    return this.fail(reason, Kind);
  }

  /** Blames the whole item. */
  failAtMark(reason: string, Kind = InputError): never {
    this.rewind();
    return this.fail(reason, Kind);
  }

  failExpecting(expected: string): never {
    if (this.peek() === Byte.End) this.fail(`expected ${expected}, found the end of the file`);
    const [found] = /^(\w+|.)/su.exec(this.textBetween(this.at, this.at + 40)) ?? [""];
    return this.fail(`expected ${expected}, found ${JSON.stringify(found)}`);
  }

  refuseFloats(): never {
    return this.fail("floats are not supported, only integers and Booleans", UnsupportedError);
  }

  private skipLayout(): Byte {
    const { bytes, end } = this;
    let isComment = false;
    for (let { at } = this; at < end; at++) {
      const byte: Byte = bytes[at];
      if (byte === Byte.Newline || (byte === Byte.Return && (bytes[at + 1] as Byte) !== Byte.Newline)) {
        this.line++;
        this.lineStart = at + 1;
        isComment = false;
      } else if (byte === Byte.Percent) isComment = true;
      else if (!isComment && !isSpace(byte)) {
        this.at = at;
        return byte;
      }
    }
    if (!this.isWhole) throw STARVED;
    this.at = end;
    return Byte.End;
  }
}

function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}
