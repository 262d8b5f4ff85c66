import { InputError, UnsupportedError } from "../model/input-error.ts";

/** A reason quotes the input, where one word may be megabytes long. */
const LONGEST_REASON = 1000;

/** The error with the file's name in it, if it is the input's fault. Parsers know only lines and columns. */
export function inFile(error: unknown, file: string | undefined): unknown {
  if (!(error instanceof InputError)) return error;
  const Kind = error instanceof UnsupportedError ? UnsupportedError : InputError;
  return new Kind(shortened(error.reason), { ...error.place, file });
}

function shortened(reason: string): string {
  if (reason.length <= LONGEST_REASON) return reason;
  return `${reason.slice(0, LONGEST_REASON / 2)}…${reason.slice(-LONGEST_REASON / 2)}`;
}
