import { InputError } from "../../shared/model/input-error.ts";
import { didYouMean } from "../../shared/model/suggestion.ts";

/** Words that start with this many of the same letters are taken for each other, as `--timeout` and `--time-limit`. */
const STEM = 4;

/** Neither a negative number nor a lone dash is a flag. */
const FLAG = /^--?[a-z][^=]*/i;

export function refuseUnknown(kind: string, word: string, known: readonly string[]): never {
  throw new InputError(`unknown ${kind} "${word}"${suggestionFor(word, known) || " (see --help)"}`);
}

/** `known` has each flag with its dashes. */
export function refuseUnknownFlags(args: readonly string[], known: readonly string[]): void {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const given = args.slice(0, end).flatMap((arg) => FLAG.exec(arg) ?? []);
  const unknown = given.find((flag) => !known.includes(flag));
  // Every short flag is one letter from every other.
  const long = known.filter((flag) => flag.startsWith("--"));
  if (unknown !== undefined) refuseUnknown("flag", unknown, long);
}

/** The tail of a message, or nothing if no known word is near. */
export function suggestionFor(word: string, known: readonly string[]): string {
  const stemOf = (text: string): string => text.replace(/^-+/, "").slice(0, STEM).toLowerCase();
  const kin = known.find((candidate) => stemOf(candidate) === stemOf(word));
  return didYouMean(word, known) || (kin === undefined ? "" : `; did you mean "${kin}"?`);
}
