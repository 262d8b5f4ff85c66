import { InputError, UnsupportedError } from "../model/input-error.ts";

/** The error with the file's name in it, if it is the input's fault. Parsers know only lines and columns. */
export function inFile(error: unknown, file: string | undefined): unknown {
  if (!(error instanceof InputError)) return error;
  const Kind = error instanceof UnsupportedError ? UnsupportedError : InputError;
  return new Kind(error.reason, { ...error.place, file });
}
