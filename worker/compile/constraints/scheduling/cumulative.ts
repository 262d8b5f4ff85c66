import { valuesMeeting } from "../../../../shared/model/conditions.ts";
import type { Condition, Cumulative } from "../../../../shared/model/constraint.ts";
import { apply, variable, type Expr } from "../../../../shared/model/expression.ts";
import type { Demand } from "../../../propagators/scheduling/tasks.ts";
import type { Compiler } from "../../compiler.ts";
import { demandExact } from "../../too-wide.ts";
import { postCumulativeResource } from "./cumulative-resource.ts";

export function compileCumulative(
  compiler: Compiler,
  { origins, lengths, heights, condition }: Cumulative,
): void {
  const { store } = compiler;
  const tasks = origins.map((origin, i): Demand => ({
    start: compiler.variable(origin),
    length: compiler.variable(lengths[i]),
    height: compiler.variable(heights[i]),
  }));
  // Before the first task, nothing runs.
  compiler.requireDecomposed(compiler.meets(0, condition));
  if (tasks.some(({ height }) => store.min(height) < 0)) return checkEachEvent(compiler, tasks, condition);
  if (condition.op === "ge" || condition.op === "gt") return;
  const greatestLoad = tasks.reduce((total, { height }) => total + store.max(height), 0);
  demandExact(greatestLoad);
  const limit = limitOf(condition, greatestLoad);
  if (limit === undefined) checkEachEvent(compiler, tasks, condition);
  else postCumulativeResource(compiler, tasks, compiler.variable(limit));
}

/** The limit that a condition comes to, if any, given that 0 meets it and that no load is negative. */
function limitOf(condition: Condition, greatestLoad: number): Expr | undefined {
  if ("operand" in condition) {
    if (condition.op === "lt") return apply("sub", condition.operand, 1);
    return condition.op === "ne" ? undefined : condition.operand;
  }
  const allowed = valuesMeeting(condition, 0, greatestLoad);
  return allowed?.length === 1 ? allowed[0][1] : undefined;
}

/** The load changes only when a task starts or ends, so the condition is posted at those times. O(n²) literals. */
function checkEachEvent(compiler: Compiler, tasks: readonly Demand[], condition: Condition): void {
  const spans = tasks.map(({ start, length, height }) => ({
    from: variable(start),
    to: apply("add", variable(start), variable(length)),
    height: variable(height),
  }));
  for (const time of spans.flatMap(({ from, to }) => [from, to])) {
    const shares = spans.map(({ from, to, height }) =>
      apply("mul", height, apply("and", apply("le", from, time), apply("lt", time, to))),
    );
    compiler.requireDecomposed(compiler.meets({ op: "add", args: [0, ...shares] }, condition));
  }
}
