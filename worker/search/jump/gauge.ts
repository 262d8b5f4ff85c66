import type { Ranges } from "../../../shared/model/ranges.ts";
import type { Random } from "../../engine/random.ts";
import { nearest } from "./distances.ts";

/** Counts effort, in about one unit for each value passed from a gauge to another. */
export interface Meter {
  work: number;
}

/**
 * An integer that follows from the searched variables: an expression's value, or how far a constraint is from holding.
 * It has no subclasses, so that a move reads objects of one shape.
 */
export class Gauge {
  value = 0;
  /** Greater than that of every input. */
  height = 0;
  /** Above 0 only for a violation that must come to 0. */
  weight = 0;
  /** Its place among the violated. */
  place = -1;
  isQueued = false;
  readonly readers: Gauge[] = [];
  /** For each reader, which of its inputs this is. */
  readonly slots: number[] = [];
  readonly low: number;
  readonly high: number;

  constructor(readonly measure: Measure) {
    this.low = measure.low;
    this.high = measure.high;
  }
}

/** The gauge of a variable that is searched. */
export type Leaf = Gauge & { readonly measure: Free };

export function isLeaf(gauge: Gauge): gauge is Leaf {
  return gauge.measure instanceof Free;
}

/** How a gauge follows its inputs. */
export abstract class Measure {
  /** No value is ever outside `low..high`. */
  constructor(
    readonly inputs: readonly Gauge[],
    readonly low: number,
    readonly high: number,
  ) {}

  /** Comes for each input that has changed, before `compute`. Other inputs may have changed and not been heard yet. */
  hear(_slot: number, _before: number, _after: number): void {}

  abstract compute(): number;

  /** An input whose change may help. */
  suspect(random: Random): Gauge | undefined {
    return this.anyInput(random);
  }

  anyInput(random: Random): Gauge | undefined {
    const { inputs } = this;
    const start = random.below(inputs.length);
    for (let i = 0; i < inputs.length; i++) {
      const input = inputs[(start + i) % inputs.length];
      if (input.low < input.high) return input;
    }
    return undefined;
  }
}

/** A variable that is searched or, with one value, a constant. */
export class Free extends Measure {
  constructor(
    readonly domain: Ranges,
    private readonly start: number,
  ) {
    super([], domain[0][0], domain[domain.length - 1][1]);
  }

  compute(): number {
    return nearest(this.domain, this.start);
  }
}
