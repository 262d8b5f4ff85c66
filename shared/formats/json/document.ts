import * as v from "valibot";
import { isVariable } from "../../model/expression.ts";
import type {
  ArrayShape,
  ModelData,
  Objective,
  OutputItem,
  SearchHints,
  Variable,
} from "../../model/model.ts";
import type { RestartPlan, SearchPhase } from "../../model/search-plan.ts";
import { LIMITS } from "../limits.ts";
import { VALUE_CHOICES, VARIABLE_CHOICES } from "../search-choices.ts";
import { constraintSchema } from "./constraints.ts";
import {
  CONSTANT,
  integer,
  rangesOver,
  record,
  such,
  TABLE,
  VALUE,
  type Parts,
  type Schema,
} from "./parts.ts";
import { JSON_FORMAT, JSON_VERSION } from "./version.ts";

/** What the rest of a document is read against. Its keys are checked in this order. */
export const HEAD = v.object(
  {
    format: v.literal(JSON_FORMAT, `a saved model has the format "${JSON_FORMAT}"`),
    version: v.literal(
      JSON_VERSION,
      ({ received }) => `this release reads version ${JSON_VERSION}, not ${received}`,
    ),
    variables: v.custom<unknown[]>(
      (input) => Array.isArray(input) && input.length <= LIMITS.variables,
      `expected an array within the limit of ${LIMITS.variables} variables`,
    ),
    tables: v.optional(v.array(TABLE), []),
  },
  "this key is missing, so this is not a saved model",
);

function oneOf<Choice extends string>(choices: Record<Choice, true>): Schema<Choice> {
  return v.picklist(Object.keys(choices) as Choice[]);
}

const FLAG = v.optional(v.boolean());
const POSITIVE = v.pipe(v.number(), v.finite(), v.gtValue(0));

function searchSchema({ index }: Parts): Schema<SearchHints> {
  const phase = record<SearchPhase>({
    variables: v.array(index),
    variableChoice: oneOf(VARIABLE_CHOICES),
    valueChoice: oneOf(VALUE_CHOICES),
  });
  const restarts = record<RestartPlan>({
    kind: v.picklist(["constant", "linear", "geometric", "luby"]),
    scale: POSITIVE,
    base: v.optional(POSITIVE),
  });
  return record<SearchHints>({
    decisions: v.optional(v.array(index)),
    phases: v.optional(v.array(phase)),
    restarts: v.optional(restarts),
    warmStart: v.optional(v.array(v.strictTuple([index, VALUE]))),
  });
}

function outputSchema({ expr }: Parts): Schema<OutputItem> {
  const item = record<OutputItem>({
    name: v.string(),
    isBoolean: v.boolean(),
    cells: v.array(
      such(expr, (cell) => typeof cell === "number" || isVariable(cell), "expected a variable or a constant"),
    ),
    dimensions: v.optional(v.array(v.strictTuple([CONSTANT, CONSTANT]))),
  });
  const isFull = ({ cells, dimensions = [] }: OutputItem): boolean =>
    cells.length === dimensions.reduce((size, [first, last]) => size * Math.max(0, last - first + 1), 1);
  return such(item, isFull, "the cells must fill the dimensions");
}

function variableSchema(): Schema<Variable> {
  const names = new Set<string>();
  const isNew = (name: string): boolean => names.size < names.add(name).size;
  return record<Variable>({
    name: such(v.string(), isNew, "an earlier variable has this name"),
    domain: such(rangesOver(VALUE), ({ length }) => length > 0, "a domain must not be empty"),
    symbolic: FLAG,
    introduced: FLAG,
  });
}

function hasItsSymbols({ variables, symbols = [] }: Omit<ModelData, "version">): boolean {
  return variables.every(
    ({ symbolic, domain }) => !symbolic || domain.every(([min, max]) => min >= 0 && max < symbols.length),
  );
}

/** All that the head leaves. A schema serves one document. */
export function bodySchema(parts: Parts): Schema<Omit<ModelData, "version">> {
  const cellsOf = ({ sizes }: ArrayShape): number =>
    sizes.reduce((cells, size) => cells * Math.max(1, size), 1);
  const arrays = such(
    v.array(record<ArrayShape>({ name: v.string(), sizes: v.array(integer(0, Infinity, "a size")) })),
    (shapes) => shapes.reduce((sum, shape) => sum + cellsOf(shape), 0) <= LIMITS.variables,
    `the arrays go past the limit of ${LIMITS.variables} variables`,
  );
  const objective = record<Objective>({
    sense: v.picklist(["minimize", "maximize"]),
    levels: such(v.array(parts.expr), ({ length }) => length > 0, "an objective needs at least one level"),
    lexicographic: FLAG,
  });
  const body = record<Omit<ModelData, "version" | "repairs">>({
    variables: such(
      v.array(variableSchema()),
      (variables) => variables.reduce((sum, { domain }) => sum + domain.length, 0) <= LIMITS.intervals,
      `the domains go past the limit of ${LIMITS.intervals} intervals`,
    ),
    constraints: v.array(constraintSchema(parts)),
    symbols: v.optional(v.array(v.string())),
    arrays: v.optional(arrays),
    objective: v.optional(objective),
    search: v.optional(searchSchema(parts)),
    projection: v.optional(v.array(parts.index)),
    output: v.optional(v.array(outputSchema(parts))),
    assumed: v.optional(v.array(parts.index)),
  });
  return such(body, hasItsSymbols, "the values of a symbolic variable must be positions in symbols");
}
