/** Puts a solution in the words of its model. */
import type { Assignment, Repairs } from "../model/model.ts";
import type { NamedValues, Outline } from "./result.ts";

/** Variables, and the values that go with them by position. */
export interface Listing extends Pick<Outline, "variables" | "symbols"> {
  readonly values: Assignment;
}

/** For each variable that can break, the other value that it can take in a robust solution. */
export function repairsIn(
  { variables, symbols }: Outline,
  { first, of }: Repairs,
  solution: Assignment,
): Listing {
  return { variables: of.map((index) => variables[index]), symbols, values: solution.subarray(first) };
}

export function valueAt({ variables, symbols = [], values }: Listing, index: number): number | string {
  return variables[index].symbolic ? symbols[values[index]] : values[index];
}

/** An object takes a second to gain a million keys. */
export function namedValuesOf(listing: Listing): NamedValues {
  return Object.fromEntries(listing.variables.map(({ name }, index) => [name, valueAt(listing, index)]));
}
