import { expect, it } from "vitest";
import { TRANSLATIONS } from "../../worker/compile/constraints/index.ts";
import { GENERATORS } from "./harness/mixed-constraints.ts";

it("puts every kind of constraint in the mixed random models, but for users' own", () => {
  expect(Object.keys(TRANSLATIONS).filter((kind) => !(kind in GENERATORS))).toEqual(["custom"]);
});
