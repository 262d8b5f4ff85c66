import { closest, distance } from "fastest-levenshtein";

/** A longer one was not typed, and would be slow to compare. */
const LONGEST_TYPED_WORD = 200;

/** The tail of a message about a mistyped word, or nothing if no known word is near. */
export function didYouMean(word: string, known: readonly string[]): string {
  if (known.length === 0 || word.length > LONGEST_TYPED_WORD) return "";
  const nearest = closest(word, known);
  const tolerance = Math.max(2, Math.floor(word.length / 3));
  return distance(word, nearest) <= Math.min(tolerance, word.length - 1)
    ? `; did you mean "${nearest}"?`
    : "";
}
