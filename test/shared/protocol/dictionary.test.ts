import { expect, it } from "vitest";
import { completed } from "../../../shared/model/steps.ts";
import { decodeDictionary, encodeDictionary } from "../../../shared/protocol/codec/dictionary.ts";

const MARKS = ["", "a", ",", '"', "\\", "]", '],"shapes":'];
const names = MARKS.flatMap((first) =>
  MARKS.flatMap((second) => MARKS.map((third) => first + second + third)),
);

it("reads the same atoms wherever its pieces end, whatever the names hold", () => {
  const dictionary = { atoms: [true, ...names, null, "last,"], shapes: [["name", "shapes"], ["shapes"]] };
  for (let piece = 0; piece < 30; piece++)
    expect(completed(decodeDictionary(encodeDictionary(dictionary), piece))).toEqual(dictionary);
});

it("pauses among many names", () => {
  const atoms = Array.from({ length: 30_000 }, (_, index) => `x[${index}]`);
  expect([...decodeDictionary(encodeDictionary({ atoms, shapes: [] }))].length).toBeGreaterThan(3);
});
