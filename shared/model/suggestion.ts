import { closest, distance } from "fastest-levenshtein";

/** The tail of a message about a mistyped word, or nothing if no known word is near. */
export function didYouMean(word: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const nearest = closest(word, known);
  const tolerance = Math.max(2, Math.floor(word.length / 3));
  return distance(word, nearest) <= Math.min(tolerance, word.length - 1)
    ? `; did you mean "${nearest}"?`
    : "";
}
