/** Up to this span, a value's rank is looked up rather than searched for. */
const DIRECT_SPAN = 1 << 14;

/** The initial values of a sparse domain whose bits stand for ranks. Equal domains share one. */
export class Ranks {
  private readonly direct: Int32Array | undefined;

  constructor(
    readonly id: number,
    readonly values: Int32Array,
  ) {
    const span = values[values.length - 1] - values[0] + 1;
    if (span <= DIRECT_SPAN)
      this.direct = Int32Array.from({ length: span }, (_, i) => this.search(values[0] + i));
  }

  /** The rank of the least value from this one up. It must lie within the initial bounds. */
  from(value: number): number {
    return this.direct === undefined ? this.search(value) : this.direct[value - this.values[0]];
  }

  private search(value: number): number {
    let low = 0;
    let high = this.values.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.values[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
