import * as v from "valibot";
import { MAX_VALUE } from "../../model/ranges.ts";
import type { Lesson } from "../lesson.ts";
import { decodeValues, encodeValues } from "./records.ts";

const RELATIONS = 4;

const Integer = v.pipe(v.number(), v.safeInteger());

/** Node passes over what is not base64, so only text that comes back the same is taken. */
const Words = v.pipe(
  v.string(),
  v.check((text) => {
    const bytes = Buffer.from(text, "base64");
    return bytes.length % Int32Array.BYTES_PER_ELEMENT === 0 && bytes.toString("base64") === text;
  }),
  v.transform(decodeValues),
);

const Batch = v.pipe(
  v.string(),
  v.parseJson(),
  v.array(
    v.strictObject({
      cut: v.optional(v.pipe(v.array(Integer), v.nonEmpty())),
      clauses: Words,
      bound: v.optional(Integer),
      phases: v.optional(Words),
    }),
  ),
);

/** One line of JSON. */
export function encodeBatch(lessons: readonly Lesson[]): string {
  return JSON.stringify(
    lessons.map(({ cut, clauses, bound, phases }) => ({
      cut,
      clauses: encodeValues(clauses),
      bound,
      phases: phases && encodeValues(phases),
    })),
  );
}

/** Nothing, if any of it is not a lesson on a model with this many variables. */
export function decodeBatch(text: string, variableCount: number): Lesson[] | undefined {
  const parsed = v.safeParse(Batch, text);
  const fits = ({ clauses, phases }: Lesson): boolean =>
    areClauses(clauses, variableCount) && (!phases || phases.length === variableCount);
  return parsed.success && parsed.output.every(fits) ? parsed.output : undefined;
}

function areClauses(words: Int32Array, variableCount: number): boolean {
  for (let at = 0; at < words.length;) {
    const end = at + 2 + 2 * words[at];
    if (words[at] < 1 || end > words.length || words[at + 1] < 0) return false;
    for (at += 2; at < end; at += 2)
      if (words[at] < 0 || words[at] >= RELATIONS * variableCount || Math.abs(words[at + 1]) > MAX_VALUE + 1)
        return false;
  }
  return true;
}
