/** JSON whose faults have places. `JSON.parse` is quick but keeps none, so a faulty text is parsed again. */
import { printParseErrorCode, visit, type JSONPath } from "jsonc-parser";
import * as v from "valibot";
import { InputError } from "../../model/input-error.ts";
import { placeAt } from "../places.ts";
import { parseInParts } from "./parsing.ts";
import { surveyOf, type Survey } from "./survey.ts";

/** A comment or a Markdown fence counts, so that the refusal can name it. */
export function startsLikeJson(text: string): boolean {
  return /^\s*(\{|\/[/*]|```(json|\s*\{))/.test(text);
}

export class LocatedJson {
  readonly value: unknown;
  private readonly text: string;

  /** `survey` is one that has been given the whole text. */
  constructor(text: string, survey?: Survey) {
    this.text = text.replace(/^\uFEFF/, "");
    const { keyCount } = survey ?? surveyOf([this.text]);
    try {
      this.value = parseInParts(this.text);
    } catch (error) {
      this.checkSyntax();
      this.failAt(0, `not valid JSON: ${(error as Error).message}`);
    }
    if (keyCountOf(this.value) < keyCount) this.checkKeys();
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

  fail(path: JSONPath, reason: string): never {
    const trail = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    return this.blame(path, path.length > 0 ? `${trail.replace(/^\./, "")}: ${reason}` : reason);
  }

  /** For a reason that needs no path in front. A missing key is blamed on the object that lacks it. */
  blame(path: JSONPath, reason: string): never {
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
    return this.failAt(nearest, reason);
  }

  /** `JSON.parse` keeps only the last value of a key. */
  private checkKeys(): void {
    const open: Map<string, number>[] = [];
    visit(this.text, {
      onObjectBegin: () => void open.push(new Map()),
      onObjectEnd: () => void open.pop(),
      onObjectProperty: (key, offset, _length, line) => {
        const lines = open[open.length - 1];
        if (lines.has(key))
          this.failAt(
            offset,
            `the key ${JSON.stringify(key)} is given twice, first at line ${lines.get(key)}`,
          );
        lines.set(key, line + 1);
      },
    });
  }

  private checkSyntax(): void {
    // A stray quote hides levels from the survey, but this parser stops at that quote.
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
    if (/^(NaN|Infinity)/.test(text.slice(offset, offset + 8)))
      return "NaN and Infinity are not allowed as numbers";
    const isAfterComma = text.slice(0, offset).trimEnd().endsWith(",");
    return isAfterComma && /[\]}]/.test(text[offset]) ? "remove the comma after the last item" : undefined;
  }

  private failAt(offset: number, reason: string): never {
    throw new InputError(reason, placeAt(this.text, offset));
  }
}

function keyCountOf(value: unknown): number {
  if (typeof value !== "object") return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += keyCountOf(item);
  else for (const key in value) count += 1 + keyCountOf((value as Record<string, unknown>)[key]);
  return count;
}
