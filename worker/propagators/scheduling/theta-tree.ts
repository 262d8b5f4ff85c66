/**
 * A set of tasks, one a leaf in order of earliest start, that knows its *envelope*: the greatest, over its
 * tasks, of a task's start plus the work from that task on. On a unary resource that is the earliest time
 * when all can be done. O(log n) a change (Vilím, "O(n log n) Filtering Algorithms for Unary Resource Constraint", 2004).
 */
export class ThetaTree {
  protected readonly firstLeaf: number;
  protected readonly work: Float64Array;
  protected readonly envelopes: Float64Array;

  constructor(leafCount: number) {
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, leafCount)));
    this.work = new Float64Array(2 * this.firstLeaf);
    this.envelopes = new Float64Array(2 * this.firstLeaf);
  }

  get envelope(): number {
    return this.envelopes[1];
  }

  clear(): void {
    this.work.fill(0);
    this.envelopes.fill(-Infinity);
  }

  insert(leaf: number, start: number, amount: number): void {
    const { work, envelopes } = this;
    let node = this.firstLeaf + leaf;
    work[node] = amount;
    envelopes[node] = start + amount;
    for (node >>= 1; node > 0; node >>= 1) this.combine(node);
  }

  /** The envelope if one leaf were empty. */
  envelopeWithout(leaf: number): number {
    const { work, envelopes } = this;
    let total = 0;
    let envelope = -Infinity;
    for (let node = this.firstLeaf + leaf; node > 1; node >>= 1) {
      const sibling = node ^ 1;
      envelope =
        sibling < node
          ? greater(envelope, envelopes[sibling] + total)
          : greater(envelopes[sibling], envelope + work[sibling]);
      total += work[sibling];
    }
    return envelope;
  }

  /** The first leaf of those that make up the envelope. */
  criticalLeaf(): number {
    const { envelopes } = this;
    let node = 1;
    while (node < this.firstLeaf)
      node = envelopes[node] === envelopes[2 * node + 1] ? 2 * node + 1 : 2 * node;
    return node - this.firstLeaf;
  }

  protected combine(node: number): void {
    const { work, envelopes } = this;
    const left = 2 * node;
    work[node] = work[left] + work[left + 1];
    envelopes[node] = greater(envelopes[left + 1], envelopes[left] + work[left + 1]);
  }
}

/** `Math.max`, without its care for NaN and negative zero, which costs in these loops. */
export function greater(a: number, b: number): number {
  return a > b ? a : b;
}
