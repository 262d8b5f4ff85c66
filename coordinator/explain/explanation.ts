import type { Constraint } from "../../shared/model/constraint.ts";
import { InputError } from "../../shared/model/input-error.ts";
import type { ModelData } from "../../shared/model/model.ts";
import { variablesOfConstraint } from "../../shared/model/traversal.ts";
import type { Status } from "../../shared/protocol/result.ts";
import type { Judge } from "./judge.ts";
import { narrowByCores } from "./narrowing.ts";
import { partOf } from "./parts.ts";
import { quickXplain, type Verdict } from "./quick-xplain.ts";

/** One member of a conflict: a constraint, or all those that share a name. */
export interface ConflictingConstraint {
  readonly name?: string;
  /** Where it is in the model's file. */
  readonly line?: number;
  /** Its place among the model's constraints, from 1. */
  readonly number: number;
  /** Such as `"allDifferent"`. */
  readonly kind: string;
  /** The names of its variables. */
  readonly variables: readonly string[];
}

/** Why a model has no solution, unless it has one (`SAT`) or the search stopped before it knew (`UNKNOWN`). */
export type Explanation =
  | {
      readonly status: "UNSAT";
      /** These cannot all hold, given the variables' domains. */
      readonly conflict: readonly ConflictingConstraint[];
      /** Whether it is proved that without any one of them the others can hold. */
      readonly minimal: boolean;
    }
  | { readonly status: "SAT" | "UNKNOWN" };

/** The positions of constraints that are kept or dropped together. */
type Group = readonly number[];

/** A definition only gives an introduced variable its value. It is always kept, and is not reported. */
export async function explainWith(
  model: ModelData,
  judge: Judge,
  isDefinition: (constraint: Constraint) => boolean = () => false,
): Promise<Explanation> {
  const definitions = model.constraints.filter(isDefinition);
  const constraints = model.constraints.filter((constraint) => !isDefinition(constraint));
  const constraintsOf = (group: Group): Constraint[] => group.map((at) => constraints[at]);
  const decideOn = (groups: readonly Group[]): Promise<Status> =>
    judge.decide(partOf(model, [...definitions, ...groups.flatMap(constraintsOf)]));
  const test = (groups: readonly Group[]): Promise<Verdict> => verdictOf(decideOn(groups));
  const groups = groupsOf(constraints);
  const status = await decideOn(groups);
  if (status !== "UNSAT") return { status: status === "UNKNOWN" ? status : "SAT" };
  const base = { version: model.version, variables: model.variables, constraints: definitions };
  const core = await narrowByCores(base, groups, constraintsOf, judge);
  // A core is proved of a rewritten model, so it counts only once the constraints themselves are refuted.
  const isConfirmed = core.length < groups.length && (await test(core)) === "conflicting";
  const { items, isMinimal } = await quickXplain(isConfirmed ? core : groups, test);
  const inputs = inputsOf(definitions);
  return {
    status,
    conflict: items.map((group) => describe({ ...model, constraints }, group, inputs)),
    minimal: isMinimal,
  };
}

async function verdictOf(decision: Promise<Status>): Promise<Verdict> {
  try {
    const status = await decision;
    if (status === "UNKNOWN") return "stopped";
    return status === "UNSAT" ? "conflicting" : "satisfiable";
  } catch (error) {
    // Without the constraints that bound its variables, a part may be too wide to solve exactly.
    if (error instanceof InputError) return "undecided";
    throw error;
  }
}

function groupsOf(constraints: readonly Constraint[]): Group[] {
  const groups = new Map<string | number, number[]>();
  constraints.forEach(({ name }, at) => {
    const group = groups.get(name ?? at);
    if (group) group.push(at);
    else groups.set(name ?? at, [at]);
  });
  return [...groups.values()];
}

/** The variables that each defined one stands for. It is made after them, so it is the last of its definition. */
function inputsOf(definitions: readonly Constraint[]): Map<number, number[]> {
  const scopes = definitions.map((definition) =>
    [...variablesOfConstraint(definition)].sort((a, b) => a - b),
  );
  return new Map(scopes.map((scope) => [scope[scope.length - 1], scope.slice(0, -1)]));
}

function describe(
  { variables, constraints }: ModelData,
  group: Group,
  inputs: ReadonlyMap<number, number[]>,
): ConflictingConstraint {
  const { name, line, kind } = constraints[group[0]];
  const scope = new Set<number>();
  for (const at of group) variablesOfConstraint(constraints[at], scope);
  for (const x of scope) for (const input of inputs.get(x) ?? []) scope.add(input);
  return {
    ...(name !== undefined && { name }),
    ...(line !== undefined && { line }),
    number: group[0] + 1,
    kind,
    variables: [...scope].filter((x) => !inputs.has(x)).map((x) => variables[x].name),
  };
}
