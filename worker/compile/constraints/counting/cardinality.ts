import type { Cardinality } from "../../../../shared/model/constraint.ts";
import { apply, variable, type Expr } from "../../../../shared/model/expression.ts";
import { includes } from "../../../../shared/model/ranges.ts";
import { CardinalityFlow } from "../../../propagators/counting/cardinality-flow.ts";
import { Occurrences } from "../../../propagators/counting/occurrences.ts";
import type { Quota } from "../../../propagators/counting/quota.ts";
import { Sparing } from "../../../propagators/sparing.ts";
import type { ValueGraph } from "../../../propagators/value-graph/value-graph.ts";
import type { Compiler } from "../../compiler.ts";
import { itemsFor, valueGraphFor, valuesOfAll } from "../distinct/items.ts";
import { isOneOf, postCount } from "./count.ts";
import { quotaFor } from "./quotas.ts";

/** The flow's residual graph is a square matrix on the values. */
const MOST_FLOW_VALUES = 1024;

export function compileCardinality(compiler: Compiler, { list, values, occurs, closed }: Cardinality): void {
  const operands = list.map((item) => compiler.normalise(item));
  const counted = values.map((value) => compiler.normalise(value));
  if (closed) for (const item of operands) compiler.requireDecomposed(isOneOf(item, counted));
  const items = operands.length > 1 && counted.length > 1 ? itemsFor(compiler, operands) : undefined;
  const graph = items && valueGraphFor(compiler, items);
  const quotas = Array.from(graph?.values ?? [], (): Quota | undefined => undefined);
  const inputs = items?.map(({ x }) => x) ?? [];
  counted.forEach((value, i) => {
    const number = graph && typeof value === "number" ? graph.numberOf(value) : -1;
    if (number < 0 || quotas[number]) postCount(compiler, operands, [value], occurs[i]);
    else quotas[number] = quotaFor(compiler, occurs[i], operands.length, inputs);
  });
  if (!graph || quotas.every((quota) => quota === undefined)) return;
  compiler.post(new Occurrences(compiler.store, graph, quotas));
  postFlow(compiler, graph, quotas);
  const present = valuesOfAll(compiler.store, items);
  const isExhaustive = quotas.every((quota, number) => quota || !includes(present, graph.values[number]));
  requireTotal(
    compiler,
    quotas.filter((quota) => quota !== undefined),
    items.length,
    isExhaustive,
  );
}

function postFlow(compiler: Compiler, graph: ValueGraph, quotas: readonly (Quota | undefined)[]): void {
  const strength = compiler.configuration.alldifferent;
  if (strength === "value" || graph.values.length > MOST_FLOW_VALUES) return;
  const flow = new CardinalityFlow(compiler.store, graph, quotas);
  compiler.post(strength === "auto" ? new Sparing(flow) : flow);
}

/** Implied, but neither propagator would narrow one quota by the others. */
function requireTotal(
  compiler: Compiler,
  quotas: readonly Quota[],
  total: number,
  isExhaustive: boolean,
): void {
  if (quotas.every((quota) => quota.isConstant)) return;
  const sumAt = (end: "least" | "most"): Expr => ({
    op: "add",
    args: quotas.map((quota) => (quota.isConstant ? quota[end] : variable(quota.x))),
  });
  compiler.requireDecomposed(apply("le", sumAt("least"), total));
  if (isExhaustive) compiler.requireDecomposed(apply("ge", sumAt("most"), total));
}
