import type { Steps } from "../../model/steps.ts";
import type { Dictionary } from "./tags.ts";

/** A few milliseconds of parsing. */
const PIECE_CHARACTERS = 1 << 16;

const OPENING = '{"atoms":[';
const AFTER_ATOMS = '],"shapes":';

/**
 * A comma between two atoms, of which the second is a string. A quote inside a string follows a backslash, and a
 * closing one is followed by a comma or a bracket, so no name can look like this.
 */
const BOUNDARY = /,"[^,\]]/g;

export function encodeDictionary({ atoms, shapes }: Dictionary): Uint8Array {
  return new TextEncoder().encode(JSON.stringify({ atoms, shapes }));
}

/** The atoms hold every variable's name, so they are parsed a piece at a time. */
export function* decodeDictionary(bytes: Uint8Array, pieceCharacters = PIECE_CHARACTERS): Steps<Dictionary> {
  // Browsers decode no text from shared memory, hence the copy.
  const text = new TextDecoder().decode(new Uint8Array(bytes));
  const end = text.lastIndexOf(AFTER_ATOMS);
  if (!text.startsWith(OPENING) || end < 0) throw new RangeError("it has no dictionary");
  const atoms: Dictionary["atoms"] = [];
  for (let start = OPENING.length; start < end;) {
    BOUNDARY.lastIndex = start + pieceCharacters;
    const stop = Math.min(BOUNDARY.exec(text)?.index ?? end, end);
    for (const atom of JSON.parse(`[${text.slice(start, stop)}]`) as Dictionary["atoms"]) atoms.push(atom);
    start = stop + 1;
    yield;
  }
  return { atoms, shapes: JSON.parse(text.slice(end + AFTER_ATOMS.length, -1)) as Dictionary["shapes"] };
}
