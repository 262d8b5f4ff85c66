import { Char, isDigit } from "../notation/scanner.ts";

/** Just enough of a format to find its variables. */
export interface Dialect {
  /** Sticky. It matches one whole item or comment, and nothing that it might misjudge. */
  readonly pattern: RegExp;
  /** If the item declares a variable, a number of intervals that its domain is sure to have. */
  intervalsOf(item: RegExpExecArray): number | undefined;
  endsDeclarations(item: RegExpExecArray): boolean;
}

/** An item is a tag and the text after it, since no attribute can hold a "<". */
export function xcspDialect(): Dialect {
  let isInSection = false;
  return {
    pattern: /[^<]*<(?:!--.*?-->|\?.*?\?>|(\/?\w+)(?=[\s/>])([^<]*)(?:(<\/var>)|(?=<.{5})))/sy,
    intervalsOf: (item) => {
      const { 1: tag, 2: rest, 3: closingTag } = item;
      isInSection ||= tag === "variables";
      if (!isInSection || (tag !== "var" && tag !== "variable")) return undefined;
      return closingTag ? intervalsIn(rest, rest.indexOf(">") + 1) : 0;
    },
    endsDeclarations: (item) => item[1] === "/variables" || item[1] === "constraints",
  };
}

// Groups repeat only so often, because each round takes room on the matcher's stack.
const COMMENT = /%[^\n\r]*[\n\r]/.source;
const STRING = /"[^"\\]*(?:\\.[^"\\]*){0,99}"/.source;
const REST = `[^;"%]*(?:(?:${STRING}|${COMMENT})[^;"%]*){0,99}`;

export const FLATZINC_DIALECT: Dialect = {
  pattern: new RegExp(String.raw`\s*(?:${COMMENT}|(\w+)\b(?:\s*\{([-\d,\s]*)\})?(${REST});)`, "y"),
  intervalsOf: (item) => {
    const { 1: keyword, 2: members, 3: rest } = item;
    if (keyword !== "var") return undefined;
    // A variable that is given a value may keep less of its domain.
    return members === undefined || rest.includes("=") ? 0 : intervalsIn(members, 0);
  },
  endsDeclarations: (item) => item[1] === "constraint",
};

/** Of integers and ranges in increasing order, from `start` to the end of the text. Anything else gives 0. */
function intervalsIn(text: string, start: number): number {
  let count = 0;
  let last = -Infinity;
  let endsRange = false;
  for (let at = start; at < text.length; at++) {
    const code: Char = text.charCodeAt(at);
    if (code === Char.Dot) endsRange = true;
    if (code <= Char.Space || code === Char.Comma || code === Char.Dot) continue;
    if (code !== Char.Minus && !isDigit(code)) return 0;
    let size = code === Char.Minus ? 0 : code - Char.Zero;
    while (at + 1 < text.length && isDigit(text.charCodeAt(at + 1)))
      size = size * 10 + (text.charCodeAt(++at) - Char.Zero);
    const value = code === Char.Minus ? 0 - size : size;
    if (value < last) return 0;
    if (!endsRange && value > last + 1) count++;
    last = value;
    endsRange = false;
  }
  return count;
}
