import { Char } from "./characters.ts";

/** `JSON.parse` takes some milliseconds over this many characters. */
const PART_LENGTH = 1 << 20;

/**
 * Gives what `JSON.parse` does, and throws where it would. Nothing can stop a thread that is inside that call, so
 * the arrays that a long document's fields hold are parsed a part at a time.
 */
export function parseInParts(text: string, partLength = PART_LENGTH): unknown {
  if (text.length <= partLength || !text.trimStart().startsWith("{")) return JSON.parse(text);
  const arrays = cutsOfArrays(text, partLength);
  // Each array gives way to one that holds only its number.
  let outline = "";
  let from = 0;
  arrays.forEach((cuts, number) => {
    outline += `${text.slice(from, cuts[0] + 1)}${number}`;
    from = cuts[cuts.length - 1];
  });
  const fields = Object.entries(JSON.parse(outline + text.slice(from)) as object);
  const items = arrays.map((cuts) => itemsBetween(text, cuts));
  return Object.fromEntries(
    fields.map(([key, value]) => [key, Array.isArray(value) ? items[value[0]] : value]),
  );
}

/** For each array that is a field of the document: where its brackets are, and between them the commas to cut at. */
function cutsOfArrays(text: string, partLength: number): number[][] {
  const arrays: number[][] = [];
  let cuts: number[] | undefined;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const code: Char = text.charCodeAt(at);
    if (code === Char.Quote) at = endOfString(text, at);
    else if (code === Char.OpenArray || code === Char.OpenObject) {
      if (++depth === 2 && code === Char.OpenArray) cuts = [at];
    } else if (code === Char.CloseArray || code === Char.CloseObject) {
      if (depth-- !== 2 || !cuts) continue;
      arrays.push([...cuts, at]);
      cuts = undefined;
    } else if (code === Char.Comma && depth === 2 && cuts && at - cuts[cuts.length - 1] > partLength)
      cuts.push(at);
  }
  if (cuts) throw new SyntaxError("an array is never closed");
  return arrays;
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  for (; at < text.length; at++) {
    const code: Char = text.charCodeAt(at);
    if (code === Char.Quote) break;
    if (code === Char.Backslash) at++;
  }
  return at;
}

function itemsBetween(text: string, cuts: readonly number[]): unknown[] {
  const items: unknown[] = [];
  for (let part = 1; part < cuts.length; part++) {
    const parsed = JSON.parse(`[${text.slice(cuts[part - 1] + 1, cuts[part])}]`) as unknown[];
    if (parsed.length === 0 && cuts.length > 2) throw new SyntaxError("an array has a stray comma");
    for (const item of parsed) items.push(item);
  }
  return items;
}
