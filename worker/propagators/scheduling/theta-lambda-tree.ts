import { greater, ThetaTree } from "./theta-tree.ts";

/**
 * A Θ-tree with *grey* tasks too, which knows the greatest envelope that adding one of them would give
 * (Vilím, Barták and Čepek, "Extension of O(n log n) Filtering Algorithms for the Unary Resource Constraint
 * to Optional Activities", 2005).
 */
export class ThetaLambdaTree extends ThetaTree {
  private readonly greyWork = new Float64Array(this.work.length);
  private readonly greyEnvelopes = new Float64Array(this.work.length);

  get greyEnvelope(): number {
    return this.greyEnvelopes[1];
  }

  /** Fills a leaf of a cleared tree. Call `build` after the last. */
  place(leaf: number, start: number, amount: number): void {
    this.work[this.firstLeaf + leaf] = amount;
    this.envelopes[this.firstLeaf + leaf] = start + amount;
  }

  build(): void {
    for (let node = this.firstLeaf - 1; node > 0; node--) this.combine(node);
    this.greyWork.set(this.work);
    this.greyEnvelopes.set(this.envelopes);
  }

  makeGrey(leaf: number): void {
    let node = this.firstLeaf + leaf;
    this.work[node] = 0;
    this.envelopes[node] = -Infinity;
    for (node >>= 1; node > 0; node >>= 1) {
      this.combine(node);
      this.combineGrey(node);
    }
  }

  removeGrey(leaf: number): void {
    let node = this.firstLeaf + leaf;
    this.greyWork[node] = 0;
    this.greyEnvelopes[node] = -Infinity;
    for (node >>= 1; node > 0; node >>= 1) this.combineGrey(node);
  }

  /** The grey leaf that gives the grey envelope, which must pass the plain one. */
  responsibleLeaf(): number {
    const { work, envelopes, greyWork, greyEnvelopes, firstLeaf } = this;
    let node = 1;
    let followsWork = false;
    while (node < firstLeaf) {
      const left = 2 * node;
      const right = left + 1;
      if (followsWork) node = greyWork[node] === greyWork[left] + work[right] ? left : right;
      else if (greyEnvelopes[node] === greyEnvelopes[right]) node = right;
      else {
        followsWork = greyEnvelopes[node] === envelopes[left] + greyWork[right];
        node = followsWork ? right : left;
      }
    }
    return node - firstLeaf;
  }

  private combineGrey(node: number): void {
    const { work, envelopes, greyWork, greyEnvelopes } = this;
    const left = 2 * node;
    const right = left + 1;
    greyWork[node] = greater(greyWork[left] + work[right], work[left] + greyWork[right]);
    greyEnvelopes[node] = greater(
      greyEnvelopes[right],
      greater(envelopes[left] + greyWork[right], greyEnvelopes[left] + work[right]),
    );
  }
}
