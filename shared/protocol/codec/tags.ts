/** Each value starts with one number: its payload times `Tag.Count`, plus one of these. */
export const enum Tag {
  /** The payload is the value. */
  Natural,
  /** The payload is minus the value. */
  Negative,
  /** The payload is the variable's index. */
  Variable,
  /** The payload is a position in the dictionary's atoms. */
  Atom,
  /** The payload is the length, and the items follow. */
  List,
  /** As a list, and it takes the next place among the shared values once its items are read. */
  SharedList,
  /** The payload is a position in the dictionary's shapes, and a value for each key follows. */
  Record,
  /** The payload is the length of the next table. It takes the next place among the shared values. */
  Table,
  /** The payload is a place among the shared values. */
  Repeat,
  /** The payload is a position in the dictionary's atoms, which holds the number as text. */
  WideNumber,
  Undefined,
  Count = 16,
}

/** What a value's tags refer to. It is stored as JSON. */
export interface Dictionary {
  readonly atoms: (string | boolean | null)[];
  readonly shapes: string[][];
}
