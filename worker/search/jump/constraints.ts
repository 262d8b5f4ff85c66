import type {
  Condition,
  Constraint,
  ConstraintOf,
  Element,
  ElementMatrix,
} from "../../../shared/model/constraint.ts";
import { apply, type Expr } from "../../../shared/model/expression.ts";
import { DIFFERENCES, outside, type Expressions } from "./expressions.ts";
import { constantsOf, memberOf } from "./forms.ts";
import type { Gauge, Measure } from "./gauge.ts";
import { Selection } from "./measures/arithmetic.ts";
import { Loads, Repeats, type Bin } from "./measures/counting.ts";
import { gridOf, PairViolation, RowDistance, WordDistance, type Grid } from "./measures/listing.ts";
import { Overlaps } from "./measures/overlaps.ts";
import { Overload } from "./measures/overload.ts";
import { Unmeasurable, type Network } from "./network.ts";

/** Setting up more boxes or tasks than this, which takes quadratic time, could not be interrupted soon enough. */
const MOST_TASKS = 2000;

/** With more items times transitions and states, following the word alone is so much faster that grades do not pay. */
const MOST_UNROLLED = 20_000;

type Gauging<Kind extends Constraint["kind"]> = (constraint: ConstraintOf<Kind>) => Gauge[];

/** Makes the violations of constraints. */
export class Violations {
  private readonly network: Network;
  private readonly grids = new Map<Int32Array, Grid | undefined>();

  private readonly gaugings: { readonly [Kind in Constraint["kind"]]?: Gauging<Kind> } = {
    intension: ({ predicate }) => [this.expressions.violation(predicate, true)],
    allDifferent: ({ list, except }) => [
      this.network.add(new Repeats(this.network, this.expressions.values(list), new Set(except))),
    ],
    extension: (table) => [this.network.add(this.table(table))],
    regular: (automaton) => this.regular(automaton),
    element: (element) => this.element(element),
    elementMatrix: (element) => this.element(element),
    cardinality: (constraint) => this.cardinality(constraint),
    binPacking: ({ list, sizes, start, loads, emptyIgnored }) => {
      const bins = loads.map((load, bin) => this.bin(start + bin, load));
      return [
        this.network.add(new Loads(this.network, this.expressions.values(list), sizes, bins, emptyIgnored)),
      ];
    },
    noOverlap: (constraint) => this.noOverlap(constraint),
    cumulative: (constraint) => this.cumulative(constraint),
  };

  constructor(private readonly expressions: Expressions) {
    this.network = expressions.network;
  }

  /** Gauges that are all 0 exactly when the constraint holds; or nothing, or `Unmeasurable`, if it has none. */
  of(constraint: Constraint): Gauge[] | undefined {
    return (this.gaugings[constraint.kind] as Gauging<Constraint["kind"]> | undefined)?.(constraint);
  }

  /** The cell that an element picks, and how far its indices are from picking one. */
  pick(element: Element | ElementMatrix): { cell: Gauge; strays: Gauge[] } {
    const { expressions } = this;
    const isList = element.kind === "element";
    const cells = isList ? element.list : element.matrix.flat();
    if (cells.length === 0) throw new Unmeasurable();
    const axes: [offset: Expr, length: number][] = isList
      ? [[apply("sub", element.index, element.start), cells.length]]
      : [
          [apply("sub", element.row, element.rowStart), element.matrix.length],
          [apply("sub", element.column, element.columnStart), element.matrix[0].length],
        ];
    const position = axes.reduce<Expr>(
      (at, [offset, length]) => apply("add", apply("mul", length, at), offset),
      0,
    );
    return {
      cell: this.network.add(new Selection(expressions.values(cells), expressions.value(position))),
      strays: axes.map(([offset, length]) => expressions.gap(offset, [[0, length - 1]])),
    };
  }

  private element(element: Element | ElementMatrix): Gauge[] {
    const { cell, strays } = this.pick(element);
    const { operand, allowed } = this.bin(0, element.condition);
    return [
      ...strays,
      this.expressions.linear({ inputs: [cell, operand], coeffs: [1, -1], constant: 0 }, allowed),
    ];
  }

  private table(table: ConstraintOf<"extension">): Measure {
    const { grids, network } = this;
    const { list, tuples, supports } = table;
    const items = this.expressions.values(list);
    if (list.length === 2 && !grids.has(tuples)) {
      grids.set(tuples, gridOf(tuples));
      network.work += tuples.length;
      network.size += (grids.get(tuples)?.marks.length ?? 0) >> 6;
    }
    const grid = list.length === 2 && grids.get(tuples);
    return grid ? new PairViolation(items, grid, supports) : new RowDistance(network, items, table);
  }

  private regular(automaton: ConstraintOf<"regular">): Gauge[] {
    const { expressions, network } = this;
    const { list, transitions, stateCount } = automaton;
    if ((list.length + 1) * (transitions.length / 3 + stateCount) > MOST_UNROLLED) throw new Unmeasurable();
    return [network.add(new WordDistance(network, expressions.values(list), automaton))];
  }

  private bin(value: number, condition: Condition): Bin {
    const { expressions } = this;
    if ("operand" in condition)
      return { value, operand: expressions.value(condition.operand), allowed: DIFFERENCES[condition.op] };
    const { op, ranges } = condition;
    return { value, operand: expressions.value(0), allowed: op === "in" ? ranges : outside(ranges) };
  }

  private cardinality({ list, values, occurs, closed }: ConstraintOf<"cardinality">): Gauge[] {
    const { expressions, network } = this;
    const constants = constantsOf(values);
    if (!constants || new Set(constants).size < values.length) throw new Unmeasurable();
    const bins = constants.map((value, i) => this.bin(value, occurs[i]));
    const loads = new Loads(
      network,
      expressions.values(list),
      list.map(() => 1),
      bins,
      false,
    );
    const members = closed ? list.map(memberOf(values)) : [];
    return [network.add(loads), ...members.map((member) => expressions.violation(member, true))];
  }

  private noOverlap({ origins, lengths, zeroIgnored }: ConstraintOf<"noOverlap">): Gauge[] {
    const { expressions, network } = this;
    const inputs = origins.flatMap((box, i) => box.flatMap((origin, axis) => [origin, lengths[i][axis]]));
    if (inputs.length === 0 || origins.length > MOST_TASKS) throw new Unmeasurable();
    return [
      network.add(new Overlaps(network, expressions.values(inputs), 2 * origins[0].length, zeroIgnored)),
    ];
  }

  private cumulative({ origins, lengths, heights, condition }: ConstraintOf<"cumulative">): Gauge[] {
    const { expressions, network } = this;
    if ((condition.op !== "le" && condition.op !== "lt") || origins.length > MOST_TASKS)
      throw new Unmeasurable();
    const capacity = condition.op === "le" ? condition.operand : apply("sub", condition.operand, 1);
    const tasks = expressions.values(origins.flatMap((origin, i) => [origin, lengths[i], heights[i]]));
    const overload = network.add(new Overload(network, tasks, expressions.value(capacity)));
    return [overload, expressions.gap(capacity, DIFFERENCES.ge)];
  }
}
