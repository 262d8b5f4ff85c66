import type { Constraint, Element, Sum } from "../../../shared/model/constraint.ts";
import { isVariable, variablesOf, type Expr, type VariableRef } from "../../../shared/model/expression.ts";
import type { StreamedModel } from "../../../shared/model/model.ts";
import { variablesOfConstraint } from "../../../shared/model/traversal.ts";
import { fitsVariable } from "../too-wide.ts";

/** Finds the sums, such as `leave[i] + trip[next[i]] ≤ arrive[next[i]]`, that are short once an index is known. */

const MOST_TERMS = 5;
/** Of one case, besides its constants. With more, a case is no precedence. */
const MOST_VARIABLES = 2;
const MOST_ITEMS = 128;
const MOST_CASES = 30_000;

/** `result = list[index - start]`. */
export interface Lookup extends Pick<Element, "list" | "start"> {
  /** Its place among the model's constraints. */
  readonly place: number;
  readonly index: VariableRef;
  readonly result: VariableRef;
  readonly isConstant: boolean;
}

export interface IndexedSum {
  readonly place: number;
  readonly sum: Sum;
  /** A lookup among variables, whose result only this sum reads. */
  readonly lookup: Lookup;
  /** For each item of the sum, the lookup on the same index that gives it, if any. */
  readonly sources: readonly (Lookup | undefined)[];
}

export function findIndexedSums(model: StreamedModel): IndexedSum[] {
  if (!model.variables.some(({ introduced }) => introduced)) return [];
  const lookups = new Map(picked(model, asLookup).map((lookup) => [lookup.result.index, lookup]));
  if ([...lookups.values()].every(({ isConstant }) => isConstant)) return [];
  const candidates = picked(model, (constraint, place) =>
    isShortUnitSum(constraint) ? asIndexedSum(model, lookups, constraint, place) : undefined,
  );
  if (candidates.length === 0) return [];
  const mentions = countMentions(model);
  const found = candidates.filter(({ lookup }) => mentions[lookup.result.index] === 2);
  return found.reduce((cases, { lookup }) => cases + lookup.list.length, 0) <= MOST_CASES ? found : [];
}

/** The constraints that `postByCases` does not stand for. */
export function* withoutIndexedSums(
  constraints: Iterable<Constraint>,
  found: readonly IndexedSum[],
): Iterable<Constraint> {
  const taken = new Set(found.flatMap(({ place, lookup }) => [place, lookup.place]));
  let place = 0;
  for (const constraint of constraints) if (!taken.has(place++)) yield constraint;
}

/** Keeps only what is picked, since the constraints of a large model are streamed. */
function picked<Item>(
  { constraints }: StreamedModel,
  pick: (constraint: Constraint, place: number) => Item | undefined,
): Item[] {
  const items: Item[] = [];
  let place = 0;
  for (const constraint of constraints) {
    const item = pick(constraint, place++);
    if (item) items.push(item);
  }
  return items;
}

function asLookup(constraint: Constraint, place: number): Lookup | undefined {
  if (constraint.kind !== "element" || constraint.condition.op !== "eq") return undefined;
  const { list, start, index } = constraint;
  const result = constraint.condition.operand;
  if (!isVariable(index) || !isVariable(result) || list.length > MOST_ITEMS || !list.every(isPlain))
    return undefined;
  return { place, list, start, index, result, isConstant: !list.some(isVariable) };
}

function isShortUnitSum(constraint: Constraint): constraint is Sum {
  if (constraint.kind !== "sum" || constraint.list.length > MOST_TERMS) return false;
  const { list, coeffs, condition } = constraint;
  return (
    (condition.op === "le" || condition.op === "eq") &&
    !isVariable(condition.operand) &&
    [condition.operand, ...list].every(isPlain) &&
    coeffs.every((coefficient) => coefficient === 1 || coefficient === -1)
  );
}

function isPlain(expr: Expr): boolean {
  return typeof expr === "number" ? fitsVariable(expr, expr) : isVariable(expr);
}

function asIndexedSum(
  { variables }: StreamedModel,
  lookups: ReadonlyMap<number, Lookup>,
  sum: Sum,
  place: number,
): IndexedSum | undefined {
  const all = sum.list.map((item) => (isVariable(item) ? lookups.get(item.index) : undefined));
  const lookup = all.find((each) => each && !each.isConstant && variables[each.result.index].introduced);
  if (!lookup) return undefined;
  const sources = all.map((each) => (each?.index.index === lookup.index.index ? each : undefined));
  const variableCount = sum.list.filter((item, i) => isVariable(item) && !sources[i]?.isConstant).length;
  return variableCount <= MOST_VARIABLES ? { place, sum, lookup, sources } : undefined;
}

/** For each variable, how many constraints and levels of the objective have it. */
function countMentions({ variables, constraints, objective }: StreamedModel): Int32Array {
  const mentions = new Int32Array(variables.length);
  for (const constraint of constraints) for (const x of variablesOfConstraint(constraint)) mentions[x]++;
  for (const level of objective?.levels ?? []) for (const x of variablesOf(level)) mentions[x]++;
  return mentions;
}
