/** A small seeded generator (a Weyl sequence through an integer hash), so that a run replays exactly. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = mix(seed | 0) ^ Math.floor(seed / 2 ** 32);
  }

  /** From 0 up to but not including 1. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return (mix(this.state) >>> 0) / 2 ** 32;
  }

  /** An integer from 0 up to but not including `count`. */
  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  shuffle<Item>(items: { length: number; [index: number]: Item }): void {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}

function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
