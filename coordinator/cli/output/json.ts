import type { Assignment, Variable } from "../../../shared/model/model.ts";
import { namedValuesOf, repairsIn, valueAt, type Listing } from "../../../shared/protocol/naming.ts";
import type { Goal } from "../../../shared/protocol/request.ts";
import type { Outline, RaceResult } from "../../../shared/protocol/result.ts";
import type { Format } from "./format.ts";
import { joinedTexts } from "./joined-texts.ts";

/** What JSON may have to escape. */
const SPECIAL = /[^ !#-[\]-~]/;

/** One JSON value. An enumeration's solutions open it, so that they can be written as they come. */
export function jsonFormat(model: Outline, goal: Goal): Format {
  const { variables, symbols, repairs } = model;
  const solutionText = (values: Assignment): string => objectText({ variables, symbols, values });
  const fieldsText = ({ status, objective, bound, assignment, ...rest }: RaceResult): string =>
    [
      JSON.stringify({ status, objective, bound }).slice(1, -1),
      assignment ? `,"solution":${solutionText(assignment)}` : "",
      assignment && repairs ? `,"repairs":${objectText(repairsIn(model, repairs, assignment))}` : "",
      `,${JSON.stringify(rest).slice(1, -1)}`,
    ].join("");
  return {
    enumerated: (values, number) => `${number === 1 ? '{"solutions":[' : ","}\n${solutionText(values)}`,
    result(result, listed) {
      const opening = listed > 0 ? "\n]," : goal.enumeration?.deliver ? '{"solutions":[],' : "{";
      return `${opening}${fieldsText(result)}}\n`;
    },
  };
}

/** The text of `namedValuesOf`, without the object, which is most of the cost. */
function objectText(listing: Listing): string {
  // An object puts keys that are numbers first.
  if (listing.variables.some(({ name }) => /^\d+$/.test(name))) return JSON.stringify(namedValuesOf(listing));
  const memberText = ({ name }: Variable, index: number): string =>
    `${literalOf(name)}:${literalOf(valueAt(listing, index))}`;
  return `{${joinedTexts(listing.variables, ",", memberText)}}`;
}

function literalOf(value: number | string): number | string {
  if (typeof value === "number") return value;
  return SPECIAL.test(value) ? JSON.stringify(value) : `"${value}"`;
}
