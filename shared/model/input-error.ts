export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A fault in what the user gave us. It is shown without a stack trace, and a command exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly reason: string,
    readonly place: Place = {},
  ) {
    const { file, line, column } = place;
    const where = [file ?? (line === undefined ? undefined : "line"), line, column].filter(
      (part) => part !== undefined,
    );
    super(where.length > 0 ? `${where.join(":")}: ${reason}` : reason);
  }
}

/** The input may well be valid, but asks for what this solver does not do. */
export class UnsupportedError extends InputError {}
