import { InputError } from "../../model/input-error.ts";
import { LIMITS, NAME_TOO_LONG } from "../limits.ts";
import { placeIn, type XmlElement } from "../xml/element.ts";

export const enum Char {
  End = -1,
  Space = 32,
  Percent = 37,
  Open = 40,
  Close = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  OpenBracket = 91,
  CloseBracket = 93,
  LowerX = 120,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  NoBreakSpace = 160,
}

const IS_PUNCTUATION = new Uint8Array(128);
for (const mark of "()[]{},|") IS_PUNCTUATION[mark.charCodeAt(0)] = 1;

export function isDigit(code: Char): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

export function beginsInteger(code: Char): boolean {
  return isDigit(code) || code === Char.Minus || code === Char.Plus;
}

/** The end of the text counts as space. */
function isSpace(code: Char): boolean {
  return code <= Char.Space || code === Char.NoBreakSpace;
}

export function endsWord(code: Char): boolean {
  return isSpace(code) || (code <= Char.CloseBrace && IS_PUNCTUATION[code] === 1);
}

/** Walks through an element's text by character codes, and knows where in the file it is. */
export class Scanner {
  at = 0;

  constructor(
    readonly element: XmlElement,
    /** The element that messages name. */
    private readonly context: string = element.name,
    readonly text: string = element.text,
  ) {}

  /** The character under the cursor, even if it is a space. */
  here(): Char {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : Char.End;
  }

  /** Moves to the next character that is not a space, and gives it. */
  peek(): Char {
    let code = this.here();
    while (code !== Char.End && isSpace(code)) {
      this.at++;
      code = this.here();
    }
    return code;
  }

  isDone(): boolean {
    return this.peek() === Char.End;
  }

  take(code: Char): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  /** Takes the text only if it is right under the cursor. */
  takeAdjacent(text: string): boolean {
    if (!this.text.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  expect(code: Char): void {
    if (!this.take(code)) this.expected(`"${String.fromCharCode(code)}"`);
  }

  expectEnd(): void {
    if (!this.isDone()) this.expected("nothing more");
  }

  /** Stops at the first character that is not a digit, whatever it is. */
  digits(): number {
    const sign = this.peek();
    const start = this.at;
    if (sign === Char.Minus || sign === Char.Plus) this.at++;
    let code = this.here();
    if (!isDigit(code)) this.expected("an integer", start);
    let value = 0;
    for (; isDigit(code); code = this.here()) {
      value = value * 10 + (code - Char.Zero);
      this.at++;
    }
    if (value > Number.MAX_SAFE_INTEGER) this.fail(`${this.wordAt(start)} is beyond 2^53`, start);
    return sign === Char.Minus ? 0 - value : value;
  }

  integer(): number {
    const start = this.at;
    const value = this.digits();
    if (!endsWord(this.here())) this.expected("an integer", start);
    return value;
  }

  /** The characters up to the next space or punctuation. */
  word(what: string): string {
    if (endsWord(this.peek())) this.expected(what);
    const start = this.at;
    while (!endsWord(this.here())) this.at++;
    return this.nameFrom(start);
  }

  /** One of a few words, in any case. */
  choice<Word extends string>(words: readonly Word[]): Word {
    const start = this.at;
    const word = endsWord(this.peek()) ? "" : this.word("a word").toLowerCase();
    return words.find((known) => known === word) ?? this.expected(`one of ${words.join(", ")}`, start);
  }

  /** The characters up to the next space. */
  token(): string {
    this.peek();
    const start = this.at;
    while (!isSpace(this.here())) this.at++;
    return this.nameFrom(start);
  }

  expected(what: string, at: number = this.at): never {
    this.at = at;
    const found = this.isDone() ? "the end" : `"${this.wordAt(this.at)}"`;
    this.fail(`expected ${what} but found ${found}`, this.at);
  }

  fail(reason: string, at: number, advice = "", Kind = InputError): never {
    const { element } = this;
    const { line, column } = this.text === element.text ? placeIn(element, at) : element;
    throw new Kind(`${reason} in <${this.context}>${advice}`, { line, column });
  }

  private nameFrom(start: number): string {
    if (this.at - start > LIMITS.name) this.fail(NAME_TOO_LONG, start);
    return this.text.slice(start, this.at);
  }

  private wordAt(start: number): string {
    return /^[^\s()[\]{},|]+|^./su.exec(this.text.slice(start, start + 40))?.[0] ?? "";
  }
}
