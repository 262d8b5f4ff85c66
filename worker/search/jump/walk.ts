import { includes } from "../../../shared/model/ranges.ts";
import type { Random } from "../../engine/random.ts";
import { nearest } from "./distances.ts";
import { isLeaf, type Gauge, type Leaf } from "./gauge.ts";
import type { Network } from "./network.ts";

const enum Effort {
  Suspects = 4,
  /** A domain that spans no more than this has every value tried. */
  ScannedSpan = 40,
  Samples = 6,
  Swaps = 5,
  /** A step tries no further move after this much work, so that it can be interrupted soon. */
  WorkAStep = 50_000,
}

/**
 * Repairs one violated constraint at a time, by the move that most lowers the weighted sum of violations. Where no
 * move does, the constraint's weight grows. After Luteberget and Sartor, "Feasibility Jump", and Davies, Didier
 * and Perron, "ViolationLS".
 */
export class Walk {
  private readonly suspects: (Leaf | undefined)[] = [];
  private endsAt = 0;
  /** The best move of this step. With a partner, it is a swap. */
  private mover: Leaf | undefined;
  private partner: Leaf | undefined;
  private target = 0;
  private change = 0;
  private ties = 0;
  /** What the trials of one variable have changed so far. */
  private drift = 0;

  constructor(
    private readonly network: Network,
    private readonly random: Random,
  ) {}

  /** Something must be violated. */
  step(): void {
    const { network, random, suspects } = this;
    const violation = network.violated[random.below(network.violated.length)];
    this.endsAt = ++network.work + Effort.WorkAStep;
    this.mover = undefined;
    this.change = Infinity;
    for (let i = 0; i < Effort.Suspects && this.hasTime; i++) {
      const leaf = (suspects[i] = this.leafUnder(violation, true));
      if (!leaf || suspects.indexOf(leaf) < i) continue;
      this.tryValues(leaf, violation);
      if (this.change >= 0 && violation.measure.inputs.length > 2) this.trySwaps(leaf, violation);
    }
    if (this.change >= 0) violation.weight++;
    if (this.change <= 0) this.commit();
  }

  private get hasTime(): boolean {
    return this.network.work < this.endsAt;
  }

  private leafUnder(top: Gauge, isSuspect: boolean): Leaf | undefined {
    let gauge: Gauge | undefined = top;
    for (; gauge && !isLeaf(gauge); this.network.work += 2)
      gauge = isSuspect ? gauge.measure.suspect(this.random) : gauge.measure.anyInput(this.random);
    return gauge && gauge.low < gauge.high ? gauge : undefined;
  }

  private tryValues(leaf: Leaf, violation: Gauge): void {
    const { low, value: home } = leaf;
    const span = leaf.high - low + 1;
    this.drift = 0;
    if (span > Effort.ScannedSpan) this.tryJumps(leaf, violation);
    else
      for (let i = 0, start = this.random.below(span); i < span; i++)
        this.tryValue(leaf, low + ((start + i) % span), home);
    this.network.move(leaf, home);
  }

  /** Where the violation's slope says that it ends, and samples both near and far. */
  private tryJumps(leaf: Leaf, violation: Gauge): void {
    const { random } = this;
    const { low, high, value: home } = leaf;
    const before = violation.value;
    for (let side = -1; side <= 1; side += 2) {
      this.tryValue(leaf, home + side, home);
      const slope = leaf.value === home + side ? before - violation.value : 0;
      if (slope > 0) this.tryValue(leaf, home + side * Math.ceil(before / slope), home);
    }
    for (let i = 0; i < Effort.Samples; i++) {
      this.tryValue(leaf, low + random.below(high - low + 1), home);
      const stride = Math.ceil((high - low) ** random.fraction());
      this.tryValue(leaf, home + (i % 2 === 0 ? stride : -stride), home);
    }
  }

  private tryValue(leaf: Leaf, near: number, home: number): void {
    const value = nearest(leaf.measure.domain, near);
    if (value === home || value === leaf.value || !this.hasTime) return;
    this.drift += this.network.move(leaf, value);
    this.consider(this.drift, leaf, value, undefined);
  }

  /** A swap keeps permutations and counts as they are, which no single change does. */
  private trySwaps(leaf: Leaf, violation: Gauge): void {
    const { network } = this;
    const home = leaf.value;
    for (let i = 0; i < Effort.Swaps && this.hasTime; i++) {
      const partner = this.leafUnder(violation, false);
      if (!partner || partner.value === home) continue;
      const { value } = partner;
      if (!includes(leaf.measure.domain, value) || !includes(partner.measure.domain, home)) continue;
      this.consider(network.move(leaf, value) + network.move(partner, home), leaf, value, partner);
      network.move(partner, value);
      network.move(leaf, home);
    }
  }

  private consider(change: number, leaf: Leaf, value: number, partner: Leaf | undefined): void {
    if (change > this.change) return;
    this.ties = change < this.change ? 1 : this.ties + 1;
    if (this.ties > 1 && this.random.below(this.ties) > 0) return;
    this.change = change;
    this.mover = leaf;
    this.target = value;
    this.partner = partner;
  }

  private commit(): void {
    const { network, mover, partner } = this;
    if (!mover) return;
    if (partner) network.move(partner, mover.value);
    network.move(mover, this.target);
  }
}
