/** The values missing from an RVar, as disjoint ranges in increasing order. Ranges may touch. */
export class Holes {
  private readonly firsts: number[] = [];
  private readonly lasts: number[] = [];
  /** Where each range was inserted, oldest first. */
  private readonly insertions: number[] = [];

  get count(): number {
    return this.insertions.length;
  }

  covers(value: number): boolean {
    const index = this.firstEndingFrom(value);
    return index < this.firsts.length && this.firsts[index] <= value;
  }

  /** The least value from this one up that is in no hole. */
  skipUp(value: number): number {
    const { firsts, lasts } = this;
    let free = value;
    for (let i = this.firstEndingFrom(value); i < firsts.length && firsts[i] <= free; i++)
      free = lasts[i] + 1;
    return free;
  }

  /** The greatest value from this one down that is in no hole. */
  skipDown(value: number): number {
    const { firsts, lasts } = this;
    let free = value;
    let i = this.firstEndingFrom(value);
    if (i === firsts.length || firsts[i] > value) return free;
    for (; i >= 0 && lasts[i] >= free; i--) free = firsts[i] - 1;
    return free;
  }

  /** The start of the first hole above a value that is in none, or Infinity. */
  nextHole(value: number): number {
    const index = this.firstEndingFrom(value);
    return index < this.firsts.length ? this.firsts[index] : Infinity;
  }

  /** The last value of the range that covers this one. */
  endOfHole(value: number): number {
    return this.lasts[this.firstEndingFrom(value)];
  }

  countBetween(min: number, max: number): number {
    const { firsts, lasts } = this;
    let count = 0;
    for (let i = this.firstEndingFrom(min); i < firsts.length && firsts[i] <= max; i++) {
      count += Math.min(lasts[i], max) - Math.max(firsts[i], min) + 1;
    }
    return count;
  }

  /** Covers a range, and gives the number of values that were not covered before. */
  add(min: number, max: number): number {
    let added = 0;
    for (let first = this.skipUp(min); first <= max; first = this.skipUp(first)) {
      const last = Math.min(max, this.nextHole(first) - 1);
      const index = this.firstEndingFrom(first);
      this.firsts.splice(index, 0, first);
      this.lasts.splice(index, 0, last);
      this.insertions.push(index);
      added += last - first + 1;
    }
    return added;
  }

  undoTo(count: number): void {
    for (let i = this.insertions.length - 1; i >= count; i--) {
      this.firsts.splice(this.insertions[i], 1);
      this.lasts.splice(this.insertions[i], 1);
    }
    this.insertions.length = count;
  }

  private firstEndingFrom(value: number): number {
    let low = 0;
    let high = this.lasts.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lasts[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
