import type { Ranges } from "../../../../shared/model/ranges.ts";
import type { Random } from "../../../engine/random.ts";
import { distance, farthest, nearest } from "../distances.ts";
import { Measure, type Gauge, type Meter } from "../gauge.ts";
import { magnitudeOf } from "./arithmetic.ts";

/** Values that are spread more thinly than this over the items are counted in a map. */
const DENSE_SPAN_AN_ITEM = 16;

/** How many items repeat an earlier one's value. O(1) a change. */
export class Repeats extends Measure {
  private readonly least: number;
  private readonly dense: Int32Array | undefined;
  private readonly sparse = new Map<number, number>();
  private repeats = 0;

  constructor(
    private readonly meter: Meter,
    items: readonly Gauge[],
    private readonly except: ReadonlySet<number>,
  ) {
    super(items, 0, items.length);
    this.least = items.reduce((least, { low }) => Math.min(least, low), Infinity);
    const span = items.reduce((most, { high }) => Math.max(most, high - this.least + 1), 0);
    if (span <= DENSE_SPAN_AN_ITEM * items.length) this.dense = new Int32Array(span);
    for (const { value } of items) this.count(value, 1);
  }

  override hear(_slot: number, before: number, after: number): void {
    this.count(before, -1);
    this.count(after, 1);
  }

  compute(): number {
    return this.repeats;
  }

  override suspect(random: Random): Gauge | undefined {
    const { inputs } = this;
    const start = random.below(inputs.length);
    for (let i = 0; i < inputs.length; i++) {
      const item = inputs[(start + i) % inputs.length];
      if (this.countOf(item.value) < 2 || item.low === item.high) continue;
      this.meter.work += i >> 1;
      return item;
    }
    this.meter.work += inputs.length >> 1;
    return this.anyInput(random);
  }

  private countOf(value: number): number {
    return this.dense ? this.dense[value - this.least] : (this.sparse.get(value) ?? 0);
  }

  private count(value: number, change: 1 | -1): void {
    if (this.except.size > 0 && this.except.has(value)) return;
    const before = this.countOf(value);
    const after = before + change;
    if (before > 0 && after > 0) this.repeats += change;
    if (this.dense) this.dense[value - this.least] = after;
    else if (after === 0) this.sparse.delete(value);
    else this.sparse.set(value, after);
  }
}

/** The load of the items that equal `value`, less `operand`, must be in `allowed`. */
export interface Bin {
  readonly value: number;
  readonly operand: Gauge;
  readonly allowed: Ranges;
}

/** How far the loads of bins are from what is allowed, in all. O(1) a change. */
export class Loads extends Measure {
  private readonly binOf: ReadonlyMap<number, number>;
  private readonly balances: Float64Array;
  private readonly counts: Int32Array;
  private total = 0;

  /** The bins' values must differ. */
  constructor(
    private readonly meter: Meter,
    items: readonly Gauge[],
    private readonly sizes: readonly number[],
    private readonly bins: readonly Bin[],
    private readonly emptyIgnored: boolean,
  ) {
    super([...items, ...bins.map(({ operand }) => operand)], 0, worstOf(sizes, bins));
    this.binOf = new Map(bins.map(({ value }, bin) => [value, bin]));
    this.balances = Float64Array.from(bins, ({ operand }) => -operand.value);
    this.counts = new Int32Array(bins.length);
    for (const bin of bins.keys()) this.total += this.violationOf(bin);
    items.forEach(({ value }, item) => this.shift(this.binOf.get(value), sizes[item], 1));
  }

  override hear(slot: number, before: number, after: number): void {
    const { sizes, binOf } = this;
    this.meter.work += 3;
    if (slot >= sizes.length) return this.shift(slot - sizes.length, before - after, 0);
    this.shift(binOf.get(before), -sizes[slot], -1);
    this.shift(binOf.get(after), sizes[slot], 1);
  }

  compute(): number {
    return this.total;
  }

  /** Of a violated bin: its operand, or else an item in it if it is too full, and any item if not. */
  override suspect(random: Random): Gauge | undefined {
    const { bins, inputs, sizes, meter } = this;
    if (this.total === 0) return this.anyInput(random);
    let bin = random.below(bins.length);
    for (; this.violationOf(bin) === 0; meter.work++) bin = (bin + 1) % bins.length;
    const { value, operand, allowed } = bins[bin];
    if (operand.low < operand.high && random.below(2) === 0) return operand;
    const isTooFull = allowed.length > 0 && nearest(allowed, this.balances[bin]) < this.balances[bin];
    const start = random.below(sizes.length);
    for (let i = 0; isTooFull && i < sizes.length; i++, meter.work++) {
      const item = inputs[(start + i) % sizes.length];
      if (item.value === value && item.low < item.high) return item;
    }
    return this.anyInput(random);
  }

  private shift(bin: number | undefined, size: number, count: number): void {
    if (bin === undefined) return;
    this.total -= this.violationOf(bin);
    this.balances[bin] += size;
    this.counts[bin] += count;
    this.total += this.violationOf(bin);
  }

  private violationOf(bin: number): number {
    if (this.emptyIgnored && this.counts[bin] === 0) return 0;
    return distance(this.bins[bin].allowed, this.balances[bin]);
  }
}

function worstOf(sizes: readonly number[], bins: readonly Bin[]): number {
  const load = sizes.reduce((sum, size) => sum + Math.abs(size), 0);
  return bins.reduce((sum, { operand, allowed }) => {
    const reach = load + magnitudeOf(operand);
    return sum + reach + farthest(allowed, -reach, reach);
  }, 0);
}
