import { Gauge, type Leaf, type Measure, type Meter } from "./gauge.ts";

/** Leaves room for the difference of two values to be exact too. */
export const MOST_EXACT = 2 ** 51;

/** What no gauge can follow exactly. The checker judges such a constraint instead. */
export class Unmeasurable extends Error {}

/** Keeps gauges up to date as variables move, computing each at most once a move. */
export class Network implements Meter {
  work = 0;
  /** Gauges and links, which is what its memory grows with. */
  size = 0;
  /** The sum of all violations, without weights. */
  violation = 0;
  readonly violated: Gauge[] = [];
  private readonly waiting: Gauge[][] = [[]];
  private waitingCount = 0;
  private weightedChange = 0;

  add(measure: Measure): Gauge {
    const gauge = new Gauge(measure);
    if (!(gauge.low >= -MOST_EXACT && gauge.high <= MOST_EXACT)) throw new Unmeasurable();
    measure.inputs.forEach((input, slot) => {
      if (input.low === input.high) return;
      input.readers.push(gauge);
      input.slots.push(slot);
      gauge.height = Math.max(gauge.height, input.height + 1);
    });
    if (gauge.height === this.waiting.length) this.waiting.push([]);
    gauge.value = measure.compute();
    this.size += 4 + measure.inputs.length;
    this.work += 4 + measure.inputs.length;
    return gauge;
  }

  /** Makes it a violation that must come to 0. It must never be negative. */
  require(gauge: Gauge): void {
    if (gauge.weight > 0) return;
    gauge.weight = 1;
    if (gauge.value > 0) this.account(gauge, 0);
  }

  /** Gives the change in the weighted sum of violations. */
  move(leaf: Leaf, value: number): number {
    this.weightedChange = 0;
    this.change(leaf, value);
    for (let height = 1; this.waitingCount > 0; height++) {
      const gauges = this.waiting[height];
      this.work++;
      for (let gauge = gauges.pop(); gauge; gauge = gauges.pop()) {
        this.waitingCount--;
        gauge.isQueued = false;
        this.change(gauge, gauge.measure.compute());
      }
    }
    return this.weightedChange;
  }

  private change(gauge: Gauge, value: number): void {
    const { readers, slots, value: before } = gauge;
    this.work++;
    if (value === before) return;
    gauge.value = value;
    if (gauge.weight > 0) this.account(gauge, before);
    this.work += readers.length;
    for (let i = 0; i < readers.length; i++) {
      const reader = readers[i];
      reader.measure.hear(slots[i], before, value);
      if (reader.isQueued) continue;
      reader.isQueued = true;
      this.waiting[reader.height].push(reader);
      this.waitingCount++;
    }
  }

  private account(gauge: Gauge, before: number): void {
    const { violated } = this;
    this.violation += gauge.value - before;
    this.weightedChange += gauge.weight * (gauge.value - before);
    if (before === 0) gauge.place = violated.push(gauge) - 1;
    else if (gauge.value === 0) {
      const last = violated[violated.length - 1];
      violated[(last.place = gauge.place)] = last;
      violated.pop();
    }
  }
}
