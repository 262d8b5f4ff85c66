import { solve } from "yalps";
import { hasBit, setBit } from "../../engine/bits.ts";
import type { ValueGraph } from "../value-graph/value-graph.ts";
import type { HittingBound } from "./hitting-bound.ts";

/** Weights are rounded down to multiples of one over this. */
const SCALE = 2 ** 30;
/** The LP's row for the total weight. The others are numbers of values. */
const TOTAL = -1;

/**
 * The linear relaxation of the minimum hitting set (Bessiere et al., 2005), which no other bound here passes.
 * It solves an LP afresh on each run, and so is the one propagator that allocates.
 *
 * The LP is the dual: the heaviest weights on items that load no value with more than 1. Any weights at all
 * prove that it takes total / greatest load values, and that proof is redone in integers. An error of the LP
 * solver can therefore weaken the bound, but not make it wrong.
 */
export class LinearBound implements HittingBound {
  private readonly loads: Float64Array;
  /** The least load of a value in a hitting set that meets the bound. */
  private neededLoad = 0;

  constructor(private readonly graph: ValueGraph) {
    this.loads = new Float64Array(graph.values.length);
  }

  measure(items: Int32Array, count: number): number {
    const { loads } = this;
    const columns = Array.from(items.subarray(0, count), (i) => this.valuesOf(i));
    let total = 0;
    loads.fill(0);
    for (const [column, fraction] of heaviestWeights(columns)) {
      const weight = fraction > 0 ? Math.floor(Math.min(fraction, 1) * SCALE) : 0;
      total += weight;
      for (const value of columns[column]) loads[value] += weight;
    }
    const greatest = loads.reduce((most, load) => Math.max(most, load), 1);
    const bound = Math.ceil(total / greatest);
    this.neededLoad = total - (bound - 1) * greatest;
    return bound;
  }

  /** Reduced-cost filtering: the other values of the set carry at most the greatest load each. */
  allow(values: Int32Array): void {
    for (let value = 0; value < this.loads.length; value++)
      if (this.loads[value] >= this.neededLoad) setBit(values, 0, value);
  }

  private valuesOf(i: number): number[] {
    const { rows, words, values } = this.graph;
    const numbers: number[] = [];
    for (let value = 0; value < values.length; value++)
      if (hasBit(rows, i * words, value)) numbers.push(value);
    return numbers;
  }
}

/** Pairs of a column and its weight. There are none if the solver gives up. */
function heaviestWeights(columns: readonly (readonly number[])[]): [number, number][] {
  const unit = (row: number): [number, number] => [row, 1];
  return solve<number, number>({
    direction: "maximize",
    objective: TOTAL,
    constraints: new Map(columns.flat().map((value) => [value, { max: 1 }])),
    variables: new Map(columns.map((values, column) => [column, [TOTAL, ...values].map(unit)])),
  }).variables;
}
