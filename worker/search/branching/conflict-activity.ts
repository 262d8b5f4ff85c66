import { IntStack } from "../../engine/int-stack.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { ConstraintGraph } from "./constraint-graph.ts";
import type { Origins } from "./origins.ts";
import type { ScoreListener, Weighting } from "./weighting.ts";

/** Each failure counts this much more than the one before. */
const GROWTH = 1 / Number(process.env.DECAY ?? 0.999);
const RESCALE_ABOVE = 1e100;
const MODE = Number(process.env.MODE ?? 0);

/**
 * Credits the variables that carried a failure: starting from the failing constraint, it follows the
 * reasons of the current level's changes backwards. Unlike a constraint's weight, this sees through
 * extra variables and into large scopes. O(changes + the scopes on the way) a failure.
 */
export class ConflictActivity implements Weighting {
  readonly scores: Float64Array;
  private readonly graph: ConstraintGraph;
  /** Variables and constraints hold the number of the latest failure that reached them. */
  private failure = 0;
  private readonly variableReachedIn: Int32Array;
  private readonly constraintReachedIn: Int32Array;
  private readonly creditedIn: Int32Array;
  private readonly credited = new IntStack();
  private readonly blamed = new IntStack();
  private increment = 1;

  constructor(
    private readonly store: Store,
    private readonly origins: Origins,
    private readonly listener: ScoreListener,
  ) {
    this.graph = new ConstraintGraph(store);
    this.scores = new Float64Array(store.variableCount).fill(1e-3);
    this.variableReachedIn = new Int32Array(store.variableCount);
    this.creditedIn = new Int32Array(store.variableCount);
    this.constraintReachedIn = new Int32Array(this.graph.constraintCount);
  }

  onFailure(): void {
    const { store, graph, blamed, credited } = this;
    const { log } = store;
    this.failure++;
    if (store.blame(blamed)) while (blamed.length > 0) this.variableReachedIn[blamed.pop()] = this.failure;
    else this.reach(graph.constraintOf(store.failureCause, store.failureDetail));
    for (let entry = log.length - 1; entry >= log.firstUnread; entry--) {
      const x = log.variable(entry);
      if (MODE & 2 ? false : this.variableReachedIn[x] !== this.failure) continue;
      this.credit(x);
      if (!(MODE & 2)) this.reach(graph.constraintOf(log.cause(entry), log.detail(entry)));
    }
    const share = this.increment / (MODE & 1 ? 1 : credited.length);
    while (credited.length > 0) {
      const x = credited.pop() as Var;
      this.scores[x] += share;
      this.listener.touch(x);
    }
    this.increment *= GROWTH;
    if (this.increment > RESCALE_ABOVE) this.rescale();
  }

  private reach(constraint: number): void {
    if (constraint < 0 || this.constraintReachedIn[constraint] === this.failure) return;
    this.constraintReachedIn[constraint] = this.failure;
    const { starts, items } = this.graph.scopes;
    for (let link = starts[constraint]; link < starts[constraint + 1]; link++)
      this.variableReachedIn[items[link]] = this.failure;
  }

  private credit(changed: Var): void {
    const origins = this.origins[changed];
    for (let i = 0; i < origins.length; i++) {
      if (this.creditedIn[origins[i]] === this.failure) continue;
      this.creditedIn[origins[i]] = this.failure;
      this.credited.push(origins[i]);
    }
  }

  private rescale(): void {
    const { scores } = this;
    for (let x = 0; x < scores.length; x++) scores[x] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
    this.listener.touchAll();
  }
}
