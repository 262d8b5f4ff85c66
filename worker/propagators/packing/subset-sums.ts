export const NO_ITEM = -1;

/**
 * Shaw's incomplete test that no subset of some sizes adds up to a value in a range: it looks for two
 * subsets, with no sum between theirs, on either side of the range. O(n).
 */
export class SubsetSums {
  /** Positive, largest first. */
  readonly sizes: Float64Array;
  count = 0;
  total = 0;
  /** After a gap is found, the sums on either side of it. */
  below = 0;
  above = 0;
  private skipped = 0;

  constructor(capacity: number) {
    this.sizes = new Float64Array(capacity);
  }

  clear(): void {
    this.count = 0;
    this.total = 0;
  }

  add(size: number): void {
    this.sizes[this.count++] = size;
    this.total += size;
  }

  /** Whether it is proved that no subset, leaving out the size at `without`, has a sum in `min..max`. */
  hasGap(min: number, max: number, without: number): boolean {
    const total = without === NO_ITEM ? this.total : this.total - this.sizes[without];
    if (max < 0 || min > total) return true;
    // Adding sizes one at a time cannot jump over a range as wide as the largest.
    if (min <= 0 || max >= total || max - min + 1 >= this.sizes[0]) return false;
    this.skipped = without === NO_ITEM ? this.count : without;
    return this.findGap(min, max, without === NO_ITEM ? this.count - 1 : this.count - 2);
  }

  /** The lower subset is the `large` largest and the `small` smallest; the upper, the `large + 1` just above those smallest. */
  private findGap(min: number, max: number, last: number): boolean {
    let large = 0;
    let largeSum = 0;
    let small = 0;
    let smallSum = 0;
    while (smallSum + this.size(last - small) < min) smallSum += this.size(last - small++);
    let upperSum = this.size(last - small);
    while (upperSum <= max) {
      largeSum += this.size(large++);
      if (largeSum >= min) return false;
      small--;
      upperSum += this.size(last - small);
      smallSum -= this.size(last - small);
      while (largeSum + smallSum >= min) {
        small--;
        smallSum -= this.size(last - small);
        upperSum += this.size(last - small) - this.size(last - small - large - 1);
      }
    }
    this.below = largeSum + smallSum;
    this.above = upperSum;
    return true;
  }

  private size(index: number): number {
    return this.sizes[index < this.skipped ? index : index + 1];
  }
}
