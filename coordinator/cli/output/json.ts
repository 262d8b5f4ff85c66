import type { Assignment, Variable } from "../../../shared/model/model.ts";
import { namedValuesOf, repairsIn, valueAt, type Listing } from "../../../shared/protocol/naming.ts";
import type { Goal } from "../../../shared/protocol/request.ts";
import type { Outline, RaceResult } from "../../../shared/protocol/result.ts";
import type { Format } from "./format.ts";
import { joinedTexts } from "./joined-texts.ts";

/** A name that JSON must escape, or that an object would move to its front for being a number. */
const ODD_NAME = /["\\\p{Cc}\p{Cs}]|^\d+$/u;

/** One JSON value. An enumeration's solutions open it, so that they can be written as they come. */
export function jsonFormat(model: Outline, goal: Goal): Format {
  const { variables, symbols, repairs } = model;
  const objectText = variables.some(({ name }) => ODD_NAME.test(name)) ? textByObject : textOfPlainNames;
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

function textByObject(listing: Listing): string {
  return JSON.stringify(namedValuesOf(listing));
}

/** The same text without the object, which is nearly all of the cost. */
function textOfPlainNames(listing: Listing): string {
  const memberText = ({ name }: Variable, index: number): string => {
    const value = valueAt(listing, index);
    return `"${name}":${typeof value === "number" ? value : JSON.stringify(value)}`;
  };
  return `{${joinedTexts(listing.variables, ",", memberText)}}`;
}
