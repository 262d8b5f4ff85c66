import { InputError } from "../../model/input-error.ts";
import { LIMITS, nestedTooDeep, TABLE_TOO_LARGE, tooMany } from "../limits.ts";
import { markAt, placeAt, START } from "../places.ts";
import { Char } from "./characters.ts";

/** An operation is an object and an array, inside the few levels of its constraint. */
const DEEPEST = 2 * LIMITS.nesting + 8;
/** Of the fields whose content is counted. */
const LONGEST_KEY = "variables".length;

// How many brackets are open inside each part of a saved model.
const DOCUMENT_DEPTH = 1;
const FIELD_DEPTH = 2;
const ITEM_DEPTH = 3;
const DOMAIN_DEPTH = 4;
const INTERVAL_DEPTH = 5;

/** A pattern passes over this many items of a long array several times quicker than the loop does. */
const RUN = 32;
const RUN_OF_CELLS = new RegExp(String.raw`(?:(?:[-\d\s]*|\s*"\*"),){${RUN}}`, "y");
const RUN_OF_INTERVALS = new RegExp(String.raw`(?:\s*\[[-\d\s,]*\],){${RUN}}`, "y");

/** Refuses JSON that passes a limit, from its punctuation alone, because `JSON.parse` would build it all. */
export class Survey {
  /** Over all objects, and with any that repeat. */
  keyCount = 0;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  /** The start of the last string at the document's level, which inside a field is its key. */
  private key = "";
  private isInVariables = false;
  private isInTables = false;
  private variables = 0;
  private intervals = 0;
  private commasInTable = 0;
  private text = "";
  private mark = START;

  write(text: string): void {
    this.text = text;
    for (let at = this.isInString ? this.passString(0) + 1 : 0; at < text.length; at++) {
      const code: Char = text.charCodeAt(at);
      if (code < Char.Quote || (code > Char.Comma && code < Char.Colon)) continue;
      if (code === Char.Quote) at = this.openString(at);
      else if (code === Char.Comma) at = this.passComma(at);
      else if (code === Char.Colon) this.keyCount++;
      else if (code === Char.OpenArray || code === Char.OpenObject) this.open(at);
      else if (code === Char.CloseArray || code === Char.CloseObject) this.depth--;
    }
    this.mark = markAt(text, text.length, this.mark);
  }

  private openString(at: number): number {
    if (this.depth === DOCUMENT_DEPTH) this.key = "";
    return this.passString(at + 1);
  }

  /** Gives the position of the closing quote, or the end of the text. */
  private passString(start: number): number {
    const { text } = this;
    let at = start + Number(this.isEscaped);
    for (; at < text.length; at++) {
      const code: Char = text.charCodeAt(at);
      if (code === Char.Quote) break;
      if (code === Char.Backslash) at++;
    }
    this.isInString = at >= text.length;
    this.isEscaped = at > text.length;
    if (this.depth === DOCUMENT_DEPTH && this.key.length <= LONGEST_KEY) this.key += text.slice(start, at);
    return at;
  }

  private open(at: number): void {
    const depth = ++this.depth;
    if (depth > DEEPEST) this.refuse(at, nestedTooDeep("objects and arrays", DEEPEST));
    if (depth === FIELD_DEPTH) {
      this.isInVariables = this.key === "variables";
      this.isInTables = this.key === "tables";
    } else if (depth === ITEM_DEPTH) {
      this.commasInTable = 0;
      if (this.isInVariables && ++this.variables > LIMITS.variables) this.refuse(at, tooMany("variables"));
    } else if (depth === INTERVAL_DEPTH && this.isInVariables && ++this.intervals > LIMITS.intervals)
      this.refuse(at, tooMany("intervals"));
  }

  /** Gives the position of the last comma that it has counted. */
  private passComma(comma: number): number {
    let at = comma;
    if (this.isInTables && this.depth === ITEM_DEPTH) {
      if (++this.commasInTable >= LIMITS.tableCells) this.refuse(at, TABLE_TOO_LARGE);
      while (this.commasInTable + RUN < LIMITS.tableCells && this.follows(RUN_OF_CELLS, at)) {
        this.commasInTable += RUN;
        at = RUN_OF_CELLS.lastIndex - 1;
      }
    } else if (this.isInVariables && this.depth === DOMAIN_DEPTH)
      while (this.intervals + RUN <= LIMITS.intervals && this.follows(RUN_OF_INTERVALS, at)) {
        this.intervals += RUN;
        at = RUN_OF_INTERVALS.lastIndex - 1;
      }
    return at;
  }

  private follows(run: RegExp, at: number): boolean {
    run.lastIndex = at + 1;
    return run.test(this.text);
  }

  private refuse(at: number, reason: string): never {
    throw new InputError(reason, placeAt(this.text, at, this.mark));
  }
}

export function surveyOf(pieces: readonly string[]): Survey {
  const survey = new Survey();
  for (const piece of pieces) survey.write(piece);
  return survey;
}
