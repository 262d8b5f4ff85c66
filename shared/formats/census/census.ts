import { InputError } from "../../model/input-error.ts";
import type { ModelData } from "../../model/model.ts";
import { LIMITS, tooMany } from "../limits.ts";
import { markAt, placeAt, START } from "../places.ts";
import type { TextReader } from "../text-reader.ts";
import type { Dialect } from "./dialects.ts";

/** Past these many characters the count is left to the reader. */
const MOST_HELD = 2 ** 28;
const LONGEST_ITEM = 2 ** 24;

/**
 * Keeps a text from its reader until the declarations have been counted, which takes a fraction of the time and
 * memory of reading them. The count is never too high, and may be too low, so the reader makes its own.
 */
export class Census implements TextReader {
  private variables = 0;
  private intervals = 0;
  private readonly held: string[] = [];
  private heldLength = 0;
  private isOver = false;
  private uncounted = "";
  private uncountedMark = START;
  /** An item that was cut short waits until its text has grown this long, which keeps the retries linear. */
  private awaitedLength = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly reader: TextReader,
  ) {}

  write(text: string): void {
    if (this.isOver) return this.reader.write(text);
    this.held.push(text);
    this.heldLength += text.length;
    this.uncounted += text;
    if (this.uncounted.length >= this.awaitedLength) this.count();
    if (this.isOver || this.heldLength > MOST_HELD || this.uncounted.length > LONGEST_ITEM) this.release();
  }

  end(): ModelData {
    if (!this.isOver) this.count();
    this.release();
    return this.reader.end();
  }

  private count(): void {
    const { dialect, uncounted: text, uncountedMark: mark } = this;
    const { pattern } = dialect;
    let at = 0;
    const complain = (reason: string): never => {
      throw new InputError(reason, placeAt(text, at + text.slice(at).search(/\S/), mark));
    };
    pattern.lastIndex = 0;
    for (let item = pattern.exec(text); item && !this.isOver; item = pattern.exec(text)) {
      const intervals = dialect.intervalsOf(item);
      if (intervals !== undefined) {
        if (++this.variables > LIMITS.variables) complain(tooMany("variables"));
        if ((this.intervals += intervals) > LIMITS.intervals) complain(tooMany("intervals"));
      }
      this.isOver = dialect.endsDeclarations(item);
      at = pattern.lastIndex;
    }
    this.uncountedMark = markAt(text, at, mark);
    this.uncounted = text.slice(at);
    this.awaitedLength = 2 * this.uncounted.length;
  }

  /** Lets go of each piece as the reader takes it. */
  private release(): void {
    const { held, reader } = this;
    this.isOver = true;
    this.uncounted = "";
    held.reverse();
    for (let piece = held.pop(); piece !== undefined; piece = held.pop()) reader.write(piece);
  }
}
