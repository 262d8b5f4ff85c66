/** JSON whose faults have places. `JSON.parse` is quick but keeps none, so a faulty text is parsed again. */
import { printParseErrorCode, visit, type JSONPath } from "jsonc-parser";
import * as v from "valibot";
import { InputError } from "../../model/input-error.ts";
import { LIMITS, nestedTooDeep } from "../limits.ts";
import { placeAt } from "../places.ts";
import { parseInParts } from "./parsing.ts";

/** An operation is an object and an array, inside the few levels of its constraint. */
const DEEPEST = 2 * LIMITS.nesting + 8;

const enum Char {
  Quote = 34,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

/** A comment or a Markdown fence counts, so that the refusal can name it. */
export function startsLikeJson(text: string): boolean {
  return /^\s*(\{|\/[/*]|```(json|\s*\{))/.test(text);
}

export class LocatedJson {
  readonly value: unknown;
  private readonly text: string;

  constructor(text: string) {
    this.text = text.replace(/^\uFEFF/, "");
    this.checkNesting();
    try {
      this.value = parseInParts(this.text);
    } catch (error) {
      this.checkSyntax();
      this.failAt(0, `not valid JSON: ${(error as Error).message}`);
    }
  }

  /** `input` is the value, or a copy with fewer keys. */
  checked<Output>(schema: v.GenericSchema<unknown, Output>, input = this.value): Output {
    const result = v.safeParse(schema, input, {
      abortEarly: true,
      message: ({ expected, received }) => `expected ${expected}, but found ${received}`,
    });
    if (result.success) return result.output;
    const [{ path = [], message }] = result.issues;
    return this.fail(
      path.map(({ key }) => key as string | number),
      message,
    );
  }

  /** A missing key is blamed on the object that lacks it. */
  fail(path: JSONPath, reason: string): never {
    let nearest = 0;
    const enter = (
      offset: number,
      _length: number,
      _line: number,
      _column: number,
      pathOf: () => JSONPath,
    ): boolean => {
      const isOnPath = pathOf().every((step, depth) => step === path[depth]);
      if (isOnPath) nearest = offset;
      return isOnPath;
    };
    visit(this.text, {
      onObjectBegin: enter,
      onArrayBegin: enter,
      // Without these the visitor never resumes after a part that it has skipped.
      onObjectEnd: () => {},
      onArrayEnd: () => {},
      onLiteralValue: (_, ...at) => void enter(...at),
    });
    const trail = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    return this.failAt(nearest, path.length > 0 ? `${trail.replace(/^\./, "")}: ${reason}` : reason);
  }

  /** Comes first, because `JSON.parse` would build every level. */
  private checkNesting(): void {
    const { text } = this;
    let depth = 0;
    let isString = false;
    for (let at = 0; at < text.length; at++) {
      const code: Char = text.charCodeAt(at);
      if (code === Char.Quote) isString = !isString;
      else if (isString) at += Number(code === Char.Backslash);
      else if (code === Char.CloseBracket || code === Char.CloseBrace) depth--;
      else if ((code === Char.OpenBracket || code === Char.OpenBrace) && ++depth > DEEPEST)
        this.refuseNesting(at);
    }
  }

  private checkSyntax(): void {
    // A stray quote hides levels from the first check, but this parser stops at that quote.
    const onError = (code: number, offset: number): never => {
      const words = printParseErrorCode(code)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase();
      return this.failAt(offset, `not valid JSON: ${this.explained(offset) ?? words}`);
    };
    visit(this.text, { onError }, { disallowComments: true });
  }

  /** Words for the faults that people make by hand. */
  private explained(offset: number): string | undefined {
    const { text } = this;
    if (offset >= text.length) return "the file ends too soon";
    if (/^\/[/*]|^#/.test(text.slice(offset, offset + 2))) return "comments are not allowed";
    if (text.startsWith("```", offset)) return "remove the Markdown fence (```) around it";
    if (/['‘’“”]/.test(text[offset])) return 'strings need straight double quotes (")';
    const isAfterComma = text.slice(0, offset).trimEnd().endsWith(",");
    return isAfterComma && /[\]}]/.test(text[offset]) ? "remove the comma after the last item" : undefined;
  }

  private refuseNesting(offset: number): never {
    return this.failAt(offset, nestedTooDeep("objects and arrays", DEEPEST));
  }

  private failAt(offset: number, reason: string): never {
    throw new InputError(reason, placeAt(this.text, offset));
  }
}
