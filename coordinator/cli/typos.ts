import { InputError } from "../../shared/model/input-error.ts";
import { didYouMean } from "../../shared/model/suggestion.ts";

/** Neither a negative number nor a lone dash is a flag. */
const FLAG = /^--?[a-z][^=]*/i;

export function refuseUnknown(kind: string, word: string, known: readonly string[]): never {
  throw new InputError(`unknown ${kind} "${word}"${didYouMean(word, known) || " (see --help)"}`);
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
