import { AdjacencyBuilder, type Adjacency } from "../../../engine/adjacency.ts";
import type { IntLists } from "../../../engine/int-lists.ts";
import type { Random } from "../../../engine/random.ts";
import type { Var } from "../../../engine/variable.ts";

const enum Walk {
  /** A longer constraint says little of which variables belong together, and is crossed when no other is left. */
  LongScope = 12,
  /** How many of a variable's constraints are followed. */
  Fan = 24,
  /** How many variables a walk may cross for each decision that it is asked for. */
  StepsPerDecision = 200,
}

/** Finds the decisions that lie near a place in the model's constraint graph. A walk costs what it visits. */
export class Graph {
  private readonly constraintsOf: Adjacency;
  private readonly isDecision: Uint8Array;
  /** The number of the last walk to reach each variable, and each constraint. */
  private readonly variableSeen: Int32Array;
  private readonly constraintSeen: Int32Array;
  private walks = 0;
  private queue: Var[] = [];
  private postponed: number[] = [];

  constructor(
    readonly scopes: IntLists<Var>,
    decisions: readonly Var[],
    variableCount: number,
    private readonly random: Random,
  ) {
    const links = new AdjacencyBuilder();
    for (let constraint = 0; constraint < scopes.count; constraint++)
      for (let at = scopes.start(constraint); at < scopes.end(constraint); at++)
        links.add(scopes.at(at), constraint);
    this.constraintsOf = links.build(variableCount);
    this.isDecision = new Uint8Array(variableCount);
    for (const x of decisions) this.isDecision[x] = 1;
    this.variableSeen = new Int32Array(variableCount);
    this.constraintSeen = new Int32Array(scopes.count);
  }

  /** Up to `count` decisions, nearest to the seeds first. */
  ball(seeds: readonly Var[], count: number): Var[] {
    return this.walk(seeds, count, true);
  }

  /** Up to `count` decisions that are among the seeds, or are reached from them without crossing another. */
  behind(seeds: readonly Var[], count: number): Var[] {
    return this.walk(seeds, count, false);
  }

  private walk(seeds: readonly Var[], count: number, crossesDecisions: boolean): Var[] {
    const found: Var[] = [];
    this.walks++;
    this.queue = [];
    this.postponed = [];
    for (const x of seeds) this.reach(x);
    this.random.shuffle(this.queue);
    for (let next = 0; found.length < count && next < count * Walk.StepsPerDecision; next++) {
      while (next === this.queue.length && this.postponed.length > 0) this.cross(this.takePostponed());
      if (next === this.queue.length) break;
      const x = this.queue[next];
      if (this.isDecision[x] === 1) found.push(x);
      if (this.isDecision[x] === 0 || crossesDecisions) this.leave(x);
    }
    return found;
  }

  private leave(x: Var): void {
    const { starts, items } = this.constraintsOf;
    const degree = starts[x + 1] - starts[x];
    const offset = this.random.below(degree);
    for (let i = 0; i < Math.min(degree, Walk.Fan); i++) {
      const constraint =
        items[starts[x] + (degree > Walk.Fan ? this.random.below(degree) : (offset + i) % degree)];
      if (this.constraintSeen[constraint] === this.walks) continue;
      this.constraintSeen[constraint] = this.walks;
      if (this.scopes.size(constraint) > Walk.LongScope) this.postponed.push(constraint);
      else this.cross(constraint);
    }
  }

  private takePostponed(): number {
    const { postponed } = this;
    const place = this.random.below(postponed.length);
    const constraint = postponed[place];
    postponed[place] = postponed[postponed.length - 1];
    postponed.pop();
    return constraint;
  }

  private cross(constraint: number): void {
    const scope = this.scopes.toArray(constraint);
    this.random.shuffle(scope);
    for (const x of scope) this.reach(x);
  }

  private reach(x: Var): void {
    if (this.variableSeen[x] !== this.walks) this.queue.push(x);
    this.variableSeen[x] = this.walks;
  }
}
