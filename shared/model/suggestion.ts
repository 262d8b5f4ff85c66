import { closest, distance } from "fastest-levenshtein";

/** A longer one was not typed, and would be slow to compare. */
const LONGEST_TYPED_WORD = 200;

/** Words that start with this many of the same letters are taken for each other, as `--timeout` and `--time-limit`. */
const STEM = 4;
/** A stem that more words share, such as FlatZinc's `int_`, points to none of them. */
const MOST_KIN = 2;

/** The tail of a message about a mistyped word, or nothing if no known word is near. */
export function didYouMean(word: string, known: readonly string[]): string {
  if (known.length === 0 || word.length > LONGEST_TYPED_WORD) return "";
  const meant = nearestTo(word, known) ?? kinOf(word, known);
  return meant === undefined ? "" : `; did you mean "${meant}"?`;
}

function nearestTo(word: string, known: readonly string[]): string | undefined {
  const nearest = closest(word, known);
  const tolerance = Math.max(2, Math.floor(word.length / 3));
  return distance(word, nearest) <= Math.min(tolerance, word.length - 1) ? nearest : undefined;
}

function kinOf(word: string, known: readonly string[]): string | undefined {
  const stem = stemOf(word);
  const kin = known.filter((candidate) => stemOf(candidate) === stem);
  return kin.length > 0 && kin.length <= MOST_KIN ? closest(word, kin) : undefined;
}

function stemOf(word: string): string {
  return word.replace(/^-+/, "").slice(0, STEM).toLowerCase();
}
