import { UnsupportedError } from "../../model/input-error.ts";
import { MAX_VALUE, MIN_VALUE, unionOf, type Range, type Ranges } from "../../model/ranges.ts";
import { endsWord, type Scanner } from "./scanner.ts";

/** Reads `3` or `1..5`. */
export function scanRange(scanner: Scanner): Range {
  scanner.peek();
  const start = scanner.at;
  const min = scanner.digits();
  const max = scanner.takeAdjacent("..") ? scanner.digits() : min;
  if (!endsWord(scanner.here())) scanner.expected("an integer or a range", start);
  if (min > max) scanner.fail(`the range ${min}..${max} is reversed`, start);
  return [min, max];
}

/** Reads a variable's values, such as `1 3..5`, to the end of the text. */
export function scanDomain(scanner: Scanner): Ranges {
  const unbounded = scanner.text.indexOf("infinity");
  if (unbounded >= 0)
    scanner.fail(
      "an infinite domain is not supported",
      unbounded,
      "; give it 32-bit bounds",
      UnsupportedError,
    );
  const ranges: Range[] = [];
  while (!scanner.isDone()) {
    const start = scanner.at;
    const [min, max] = scanRange(scanner);
    if (min < MIN_VALUE || max > MAX_VALUE)
      scanner.fail(
        `${min < MIN_VALUE ? min : max} does not fit a 32-bit variable`,
        start,
        "",
        UnsupportedError,
      );
    ranges.push([min, max]);
  }
  if (ranges.length === 0) scanner.fail("the domain is empty", 0);
  return unionOf(ranges);
}
