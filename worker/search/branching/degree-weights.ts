import type { Configuration } from "../../../shared/protocol/configuration.ts";
import { IntStack } from "../../engine/int-stack.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import type { ConstraintGraph } from "./constraint-graph.ts";
import type { Origins } from "./origins.ts";
import type { ScoreListener, Weighting } from "./weighting.ts";

/** With `none`, weights stay 1 and the score is the dynamic degree. */
export type Increment = Configuration["weights"] | "none";

const enum Link {
  None = -1,
}

/**
 * Weighted degree (Boussemart et al., 2004): the sum of the weights of a variable's constraints that have
 * another unfixed variable. The sums are kept up to date, at O(degree) for each variable fixed or freed.
 */
export class DegreeWeights implements Weighting {
  readonly scores: Float64Array;
  /** By link, since `cacd` weighs each variable of a constraint differently. */
  private readonly weights: Float64Array;
  private readonly isOpen: Uint8Array;
  private readonly unfixedCounts: Int32Array;
  /** The exclusive or of a constraint's unfixed links, which is the link itself when one is left. */
  private readonly unfixedLinks: Int32Array;
  /** The link whose weight is left out of its variable's score. */
  private readonly discounted: Int32Array;
  private readonly blamed = new IntStack();
  private readonly culprits = new IntStack();

  constructor(
    private readonly store: Store,
    private readonly graph: ConstraintGraph,
    private readonly origins: Origins,
    private readonly increment: Increment,
    private readonly maxLevel: number,
    private readonly listener: ScoreListener,
  ) {
    const { constraintOfLink, scopes } = graph;
    const constraintCount = graph.constraints.count;
    this.scores = new Float64Array(store.variableCount);
    this.weights = new Float64Array(constraintOfLink.length);
    this.isOpen = new Uint8Array(store.variableCount).fill(1);
    this.unfixedCounts = new Int32Array(constraintCount);
    this.unfixedLinks = new Int32Array(constraintCount);
    this.discounted = new Int32Array(constraintCount).fill(Link.None);
    constraintOfLink.forEach((constraint, link) => {
      this.unfixedCounts[constraint]++;
      this.unfixedLinks[constraint] ^= link;
      // A constraint that only ties a variable to its own extra ones counts once it has failed.
      this.weights[link] = scopes.starts[constraint + 1] - scopes.starts[constraint] > 1 ? 1 : 0;
      this.scores[scopes.items[link]] += this.weights[link];
    });
  }

  onFixed(x: Var): void {
    this.isOpen[x] = 0;
    const { starts, items } = this.graph.links;
    for (let at = starts[x], end = starts[x + 1]; at < end; at++) {
      const constraint = this.graph.constraintOfLink[items[at]];
      const last = (this.unfixedLinks[constraint] ^= items[at]);
      if (--this.unfixedCounts[constraint] !== 1) continue;
      this.discounted[constraint] = last;
      this.addToScore(last, -this.weights[last]);
    }
  }

  onUnfixed(x: Var): void {
    this.isOpen[x] = 1;
    const { starts, items } = this.graph.links;
    for (let at = starts[x], end = starts[x + 1]; at < end; at++) {
      const constraint = this.graph.constraintOfLink[items[at]];
      const last = this.unfixedLinks[constraint];
      this.unfixedLinks[constraint] ^= items[at];
      if (++this.unfixedCounts[constraint] !== 2) continue;
      this.discounted[constraint] = Link.None;
      this.addToScore(last, this.weights[last]);
    }
  }

  onFailure(level: number): void {
    const { store, graph, increment, culprits } = this;
    const constraint = graph.constraints.behind(store.failureCause, store.failureDetail);
    if (constraint < 0 || increment === "none") return;
    this.findCulprits(constraint);
    const flat = increment === "unit" ? 1 : Math.max(1, this.maxLevel - level);
    for (let i = 0; i < culprits.length; i++) {
      const link = culprits.items[i];
      // ca.cd (Wattez et al., 2019) gives more where few variables, with few values, were left.
      const size = store.size(graph.scopes.items[link] as Var);
      this.addWeight(constraint, link, increment === "cacd" ? 1 / (culprits.length * size) : flat);
    }
  }

  /** The links to weigh: all of the constraint's, but for `cacd` only those blamed and open before this node. */
  private findCulprits(constraint: number): void {
    const { blamed, culprits, origins } = this;
    const isSelective = this.increment === "cacd";
    const { starts, items } = this.graph.scopes;
    culprits.length = 0;
    if (isSelective && this.store.blame(blamed)) {
      while (blamed.length > 0) {
        const x = blamed.pop();
        for (let at = origins.start(x); at < origins.end(x); at++)
          this.addCulprit(constraint, origins.at(at));
      }
      return;
    }
    for (let link = starts[constraint]; link < starts[constraint + 1]; link++) {
      if (!isSelective || this.isOpen[items[link]] === 1) culprits.push(link);
    }
  }

  private addCulprit(constraint: number, x: Var): void {
    if (this.isOpen[x] === 0) return;
    const link = this.graph.linkOf(constraint, x);
    if (link >= 0) this.culprits.push(link);
  }

  private addWeight(constraint: number, link: number, amount: number): void {
    this.weights[link] += amount;
    if (link !== this.discounted[constraint]) this.addToScore(link, amount);
  }

  private addToScore(link: number, amount: number): void {
    const x = this.graph.scopes.items[link] as Var;
    this.scores[x] += amount;
    this.listener.touch(x);
  }
}
