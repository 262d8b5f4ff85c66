import type { Store } from "../../engine/store.ts";
import { denialOf, type Claim } from "../claim.ts";
import { highest, lowest, upTo, type Signed } from "../cost/signed.ts";
import { FREE_RUN, inOrder, type Episode, type Tactic } from "./tactic.ts";

const enum Bold {
  /** Solutions that must come easily, one after another, before a step is risked. */
  Streak = 3,
  Failures = 100,
}

const enum Probe {
  FirstFailures = 200,
}
const PROBE_GROWTH = 1.2;

/** While solutions come easily, demands twice as much of each as the last one gained, so that a wide cost falls fast. */
export class BoldSteps implements Tactic {
  readonly facts: Claim[] = [];
  private streak = 0;
  private ceiling = Infinity;
  private readonly freeRun: Episode = { ...FREE_RUN, onCutoff: () => void (this.streak = 0) };

  constructor(
    private readonly store: Store,
    private readonly meter: Signed,
  ) {}

  plan(): Episode {
    const { store, meter } = this;
    const ceiling = highest(store, meter);
    const gain = this.ceiling - ceiling;
    this.ceiling = ceiling;
    if (gain === 0 || ++this.streak <= Bold.Streak) return this.freeRun;
    const step = Math.min(2 * gain, Math.floor((ceiling - lowest(store, meter)) / 2));
    const demand = upTo(meter, ceiling - step);
    return {
      failures: Bold.Failures,
      nextAssumption: inOrder([demand]),
      onRefuted: () => void this.facts.push(denialOf(demand)),
      onCutoff: () => void (this.streak = 0),
    };
  }
}

/** Raises the proved bound by refuting costs just above it. The step doubles while that is easy, and halves when not. */
export class Probing implements Tactic {
  readonly facts: Claim[] = [];
  private step = 0;
  private failures: number = Probe.FirstFailures;

  constructor(
    private readonly store: Store,
    private readonly meter: Signed,
  ) {}

  plan(): Episode {
    const { store, meter } = this;
    const floor = lowest(store, meter);
    this.step = Math.min(this.step, Math.floor((highest(store, meter) - floor) / 2));
    const demand = upTo(meter, floor + this.step);
    return {
      failures: this.failures,
      nextAssumption: inOrder([demand]),
      onRefuted: () => {
        this.facts.push(denialOf(demand));
        this.step = 2 * this.step + 1;
      },
      onCutoff: () => {
        this.step >>= 1;
        this.failures *= PROBE_GROWTH;
      },
    };
  }
}
