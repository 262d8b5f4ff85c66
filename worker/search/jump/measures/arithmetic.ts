import type { Ranges } from "../../../../shared/model/ranges.ts";
import type { Random } from "../../../engine/random.ts";
import { distance, farthest, nearest } from "../distances.ts";
import { Measure, type Gauge, type Meter } from "../gauge.ts";
import { MOST_EXACT, Unmeasurable } from "../network.ts";

export interface Terms {
  readonly inputs: Gauge[];
  readonly coeffs: number[];
  constant: number;
}

/** A weighted sum or, given a set, the sum's distance from it. O(1) a change. */
export class Linear extends Measure {
  private readonly coeffs: readonly number[];
  private total: number;

  constructor(
    private readonly meter: Meter,
    terms: Terms,
    private readonly allowed: Ranges | undefined,
  ) {
    const [low, high] = boundsOf(terms);
    super(terms.inputs, allowed ? 0 : low, allowed ? farthest(allowed, low, high) : high);
    this.coeffs = terms.coeffs;
    this.total = terms.inputs.reduce((sum, { value }, i) => sum + terms.coeffs[i] * value, terms.constant);
  }

  override hear(slot: number, before: number, after: number): void {
    this.total += this.coeffs[slot] * (after - before);
  }

  compute(): number {
    return this.allowed ? distance(this.allowed, this.total) : this.total;
  }

  /** A term that has room to move the sum towards the set. */
  override suspect(random: Random): Gauge | undefined {
    const { inputs, coeffs, allowed, total } = this;
    if (!allowed?.length || this.compute() === 0) return this.anyInput(random);
    const direction = nearest(allowed, total) - total;
    const start = random.below(inputs.length);
    for (let i = 0; i < inputs.length; i++, this.meter.work++) {
      const slot = (start + i) % inputs.length;
      const input = inputs[slot];
      if (input.value !== (coeffs[slot] * direction > 0 ? input.high : input.low)) return input;
    }
    return this.anyInput(random);
  }
}

function boundsOf({ inputs, coeffs, constant }: Terms): [low: number, high: number] {
  let low = constant;
  let high = constant;
  let reach = Math.abs(constant);
  inputs.forEach((input, i) => {
    low += coeffs[i] * (coeffs[i] > 0 ? input.low : input.high);
    high += coeffs[i] * (coeffs[i] > 0 ? input.high : input.low);
    reach += Math.abs(coeffs[i]) * magnitudeOf(input);
  });
  if (!(reach <= MOST_EXACT)) throw new Unmeasurable();
  return [low, high];
}

export function magnitudeOf({ low, high }: Gauge): number {
  return Math.max(-low, high);
}

/** A function of one or two inputs. */
export class Formula extends Measure {
  constructor(
    inputs: readonly Gauge[],
    low: number,
    high: number,
    private readonly formula: (first: number, last: number) => number,
  ) {
    super(inputs, low, high);
  }

  compute(): number {
    const { inputs } = this;
    return this.formula(inputs[0].value, inputs[inputs.length - 1].value);
  }
}

/** The least input or, with a sign of -1, the greatest. It scans them only when the extreme one retreats. */
export class Extreme extends Measure {
  private least = Infinity;
  private isStale = true;

  constructor(
    private readonly meter: Meter,
    inputs: readonly Gauge[],
    private readonly sign: 1 | -1,
  ) {
    const pick = (a: number, b: number): number => (sign * a < sign * b ? a : b);
    super(inputs, inputs.map(({ low }) => low).reduce(pick), inputs.map(({ high }) => high).reduce(pick));
  }

  override hear(_slot: number, before: number, after: number): void {
    if (this.sign * after < this.least) this.least = this.sign * after;
    else if (this.sign * before === this.least) this.isStale = true;
  }

  compute(): number {
    const { inputs, sign } = this;
    if (this.isStale) {
      this.isStale = false;
      this.least = Infinity;
      this.meter.work += inputs.length >> 1;
      for (const input of inputs) this.least = Math.min(this.least, sign * input.value);
    }
    return sign * this.least + 0;
  }
}

/** The cell at a position, counted from 0. A position outside the cells reads as the closest one. */
export class Selection extends Measure {
  constructor(
    cells: readonly Gauge[],
    private readonly position: Gauge,
  ) {
    super(
      [...cells, position],
      cells.reduce((least, { low }) => Math.min(least, low), Infinity),
      cells.reduce((most, { high }) => Math.max(most, high), -Infinity),
    );
  }

  compute(): number {
    return this.cell.value;
  }

  override suspect(random: Random): Gauge {
    const { cell } = this;
    return cell.low < cell.high && random.below(2) === 0 ? cell : this.position;
  }

  private get cell(): Gauge {
    return this.inputs[Math.max(0, Math.min(this.inputs.length - 2, this.position.value))];
  }
}
