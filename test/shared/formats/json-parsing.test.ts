import { expect, it } from "vitest";
import { parseInParts } from "../../../shared/formats/json/parsing.ts";

const TEXT = String.raw`{"a":[1,"],\"[",[2,3],{"b":[4,5]}],"__proto__":[],"c":{"d":[6,7]},"a":[8, 9 ,"\\"],"e":0}`;

function outcomeOf(parse: () => unknown) {
  try {
    return JSON.stringify(parse());
  } catch (error) {
    return error.name;
  }
}

it("agrees with JSON.parse on a document, and on every change of one character in it", () => {
  for (let at = 0; at <= TEXT.length; at++)
    for (const [put, dropped] of ["", ...'[]{},":\\1 '.split("")].flatMap((put) =>
      [0, 1].map((count) => [put, count]),
    )) {
      const text = TEXT.slice(0, at) + put + TEXT.slice(at + dropped);
      expect(
        outcomeOf(() => parseInParts(text, 2)),
        text,
      ).toBe(outcomeOf(() => JSON.parse(text)));
    }
});
