import type { Random } from "../../../engine/random.ts";
import { Measure, type Gauge, type Meter } from "../gauge.ts";
import { magnitudeOf } from "./arithmetic.ts";

/** Over all pairs of boxes, the shortest shift that would part them. O(boxes) a change. */
export class Overlaps extends Measure {
  private readonly heard: Float64Array;
  /** For each box, its overlaps with all others. */
  private readonly shares: Float64Array;
  private total = 0;

  /** The inputs go by box, then by dimension: an origin and a length. */
  constructor(
    private readonly meter: Meter,
    inputs: readonly Gauge[],
    private readonly width: number,
    private readonly zeroIgnored: boolean,
  ) {
    const count = inputs.length / width;
    super(inputs, 0, 3 * count ** 2 * inputs.reduce((most, input) => Math.max(most, magnitudeOf(input)), 0));
    this.heard = Float64Array.from(inputs, ({ value }) => value);
    this.shares = new Float64Array(count);
    for (let box = 0; box < count; box++) this.count(box, 1, box);
  }

  override hear(slot: number, _before: number, after: number): void {
    const box = Math.floor(slot / this.width);
    this.count(box, -1, this.shares.length);
    this.heard[slot] = after;
    this.count(box, 1, this.shares.length);
  }

  compute(): number {
    return this.total;
  }

  override suspect(random: Random): Gauge | undefined {
    const { shares, width } = this;
    if (this.total === 0) return this.anyInput(random);
    let box = random.below(shares.length);
    while (shares[box] === 0) box = (box + 1) % shares.length;
    const start = random.below(width);
    for (let i = 0; i < width; i++) {
      const input = this.inputs[box * width + ((start + i) % width)];
      if (input.low < input.high) return input;
    }
    return undefined;
  }

  /** Adds or takes away a box's overlaps with those before `end`. */
  private count(box: number, sign: 1 | -1, end: number): void {
    const { shares, width } = this;
    this.meter.work += 1 + (end >> 1);
    for (let other = 0; other < end; other++) {
      const overlap = other === box ? 0 : sign * this.overlapOf(box * width, other * width);
      shares[box] += overlap;
      shares[other] += overlap;
      this.total += overlap;
    }
  }

  private overlapOf(first: number, second: number): number {
    const { heard } = this;
    let least = Infinity;
    for (let a = first, b = second; a < first + this.width; a += 2, b += 2) {
      least = Math.min(least, heard[a] + heard[a + 1] - heard[b], heard[b] + heard[b + 1] - heard[a]);
      if (least <= 0 || (this.zeroIgnored && (heard[a + 1] === 0 || heard[b + 1] === 0))) return 0;
    }
    return least;
  }
}
