import { InputError } from "../model/input-error.ts";

/** The error with the file's name in it, if it is the input's fault. Parsers know only lines and columns. */
export function inFile(error: unknown, file: string | undefined): unknown {
  return error instanceof InputError ? new InputError(error.reason, { ...error.place, file }) : error;
}
