/** Where in the file a stretch of a text begins. */
export interface Mark {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export const START: Mark = { offset: 0, line: 1, column: 1 };

/** The place in the file of a character of the text, counted on from a mark before it. */
export function placeAt(text: string, offset: number, mark = START): Omit<Mark, "offset"> {
  let line = mark.line;
  let lineStart = mark.offset - mark.column;
  for (let at = text.indexOf("\n", mark.offset); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    line++;
    lineStart = at;
  }
  return { line, column: offset - lineStart };
}

/** The mark for a new text, which begins at this character of the old one. */
export function markAt(text: string, offset: number, mark: Mark): Mark {
  return { ...placeAt(text, offset, mark), offset: 0 };
}
