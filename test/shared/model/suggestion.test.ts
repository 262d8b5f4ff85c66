import { expect, it } from "vitest";
import { didYouMean } from "../../../shared/model/suggestion.ts";

it("suggests a word with the same stem, unless many have it", () => {
  expect(didYouMean("timeout", ["seed", "timeLimit"])).toBe('; did you mean "timeLimit"?');
  expect(didYouMean("int_unheard_of", ["int_eq", "int_le", "int_plus"])).toBe("");
});
