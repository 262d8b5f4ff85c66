import { stripVTControlCharacters } from "node:util";
import type { Assignment, ModelData } from "../model/model.ts";
import { valuesByIndex } from "../model/named-values.ts";
import { inFile } from "./blame.ts";
import { nameOf, wholeTextOf, type ReadOptions } from "./input/source.ts";
import { LocatedJson, startsLikeJson } from "./json/located.ts";
import { LIMITS } from "./limits.ts";
import { checkFit, parseInstantiation, type Claim } from "./xcsp3/instantiation.ts";

/** Values that a user gave. Nothing says that they are in their domains, or a solution. */
export interface GivenAssignment {
  /** A missing variable has the least value of its domain. */
  readonly values: Assignment;
  /** The indices of the variables that were given no value, or `*`. */
  readonly missing: readonly number[];
  /** The objective's levels, if the file states them. */
  readonly objective?: readonly number[];
}

/** Reads a JSON result, a JSON object of values by name, or an XCSP3 `<instantiation>`. */
export async function readAssignment(
  model: ModelData,
  source: string,
  options: ReadOptions = {},
): Promise<GivenAssignment> {
  try {
    return parseAssignment(model, await wholeTextOf(source, { maxBytes: LIMITS.document, ...options }));
  } catch (error) {
    throw inFile(error, nameOf(source));
  }
}

export function parseAssignment(model: ModelData, text: string): GivenAssignment {
  // Solvers colour their output, and a pipe keeps the colours.
  const claim = startsLikeJson(text)
    ? parseResult(model, text)
    : parseInstantiation(model, stripVTControlCharacters(text));
  return completed(model, claim);
}

function completed({ variables }: ModelData, { values, objective }: Claim): GivenAssignment {
  return {
    values: Int32Array.from(variables, ({ domain }, index) => values.get(index) ?? domain[0][0]),
    missing: [...variables.keys()].filter((index) => !values.has(index)),
    ...(objective && { objective }),
  };
}

function parseResult(model: ModelData, text: string): Claim {
  const json: LocatedJson = new LocatedJson(text);
  const result = json.value as Record<string, unknown>;
  const { solution, status } = result;
  const valuesAt = (path: readonly string[], byName: object): Claim["values"] => {
    const complain = (reason: string, name: string): never => json.blame([...path, name], reason);
    const values = valuesByIndex(model, byName, complain);
    for (const [index, value] of values) {
      const { name } = model.variables[index];
      checkFit(name, value, (reason) => complain(reason, name));
    }
    return values;
  };
  if (typeof solution === "object" && solution !== null) {
    const objective = result.objective === undefined ? undefined : [result.objective].flat();
    if (objective && !objective.every(isInteger))
      json.fail(["objective"], "expected an integer, or an array of them");
    return { values: valuesAt(["solution"], solution), objective };
  }
  if (typeof status === "string" && !model.variables.some(({ name }) => name === "status"))
    json.blame(["status"], `this result has no solution; its status is ${status}`);
  return { values: valuesAt([], result) };
}

function isInteger(value: unknown): value is number {
  return Number.isInteger(value);
}
