/** A FlatZinc solver prints only the output variables, so the others must be found before its solution is judged. */
import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, isVariable, type Expr } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { includes } from "../../../shared/model/ranges.ts";
import type { RaceResult } from "../../../shared/protocol/result.ts";
import { callingThread } from "../../library/portable/calling-thread.ts";
import type { PrintedValues } from "../peers/transcript.ts";
import { verdictOn, type Verdict } from "./verdict.ts";

/** Propagation nearly always finds the hidden values. A search for them must not hold up the sweep. */
const SEARCH_LIMIT_MS = 10_000;

export async function flatZincVerdict(model: ModelData, printed: PrintedValues): Promise<Verdict> {
  const verdict = await judge(model, printed);
  // The peer may have gone beyond a range that we assumed.
  return verdict.isValid || !model.assumed?.length ? verdict : {};
}

async function judge(model: ModelData, printed: PrintedValues): Promise<Verdict> {
  const { output = [] } = model;
  const known = new Map<number, number>();
  if (output.length === 0) return {};
  for (const { name, cells } of output) {
    const values = printed.get(name);
    if (values?.length !== cells.length) return {};
    for (const [at, cell] of cells.entries()) {
      const fixed = isVariable(cell) ? known.get(cell.index) : cell;
      const isPossible = !isVariable(cell) || includes(model.variables[cell.index].domain, values[at]);
      if (!isPossible || (fixed !== undefined && fixed !== values[at]))
        return { isValid: false, violation: `${name} cannot hold ${values[at]}` };
      if (isVariable(cell)) known.set(cell.index, values[at]);
    }
  }
  const values = model.variables.map((_, index) => known.get(index));
  return values.every((value) => value !== undefined) ? verdictOn(model, values) : complete(model, known);
}

async function complete(model: ModelData, known: ReadonlyMap<number, number>): Promise<Verdict> {
  const variables = model.variables.map((each, index) => {
    const value = known.get(index);
    return value === undefined ? each : { ...each, domain: [[value, value] as const] };
  });
  const rest = { version: model.version, variables, constraints: model.constraints };
  const { status, assignment } = await search(rest);
  if (status === "UNSAT") return { isValid: false, violation: "no solution has the values that it printed" };
  if (!assignment) return {};
  const verdict = verdictOn(model, [...assignment]);
  const level = model.objective?.levels[0];
  if (level === undefined || typeof verdict.objective !== "number") return verdict;
  // If the hidden variables allow several objectives, the one that we found need not be the peer's.
  const other = await search({
    ...rest,
    constraints: [...rest.constraints, differs(level, verdict.objective)],
  });
  return other.status === "UNSAT" ? verdict : {};
}

function differs(expr: Expr, value: number): Constraint {
  return { kind: "intension", predicate: apply("ne", expr, value) };
}

function search(model: ModelData): Promise<RaceResult> {
  const startedAt = Date.now();
  const lineup = { members: ["mac"], endless: false };
  return callingThread.start(model, { lineup, goal: {}, startedAt, deadline: startedAt + SEARCH_LIMIT_MS })
    .result;
}
