import type { SplitStanding } from "../../../shared/protocol/split.ts";

type Sample = Pick<SplitStanding, "spentMs" | "openShare">;

/** A sample is kept each time that the work has grown by this factor. */
const SPACING = 1.1;

/** A tree whose open share only ever halves closes at a quarter of its earlier rate, or less. */
const STEADY_RATIO = 0.4;

/** Guesses how long a split will take, from the rate at which it has lately closed its tree. */
export class Forecast {
  private readonly samples: Sample[] = [{ spentMs: 0, openShare: 1 }];
  private latest = this.samples[0];

  note({ spentMs, openShare }: Sample): void {
    this.latest = { spentMs, openShare };
    if (spentMs > SPACING * this.samples[this.samples.length - 1].spentMs) this.samples.push(this.latest);
  }

  /** For one slot. */
  get leftMs(): number {
    const rate = rateBetween(this.halfwayTo(this.latest), this.latest);
    return rate > 0 ? this.latest.openShare / rate : Infinity;
  }

  /** Whether the later half of the work has kept up with the quarter before it. */
  get isSteady(): boolean {
    const half = this.halfwayTo(this.latest);
    return rateBetween(half, this.latest) >= STEADY_RATIO * rateBetween(this.halfwayTo(half), half);
  }

  private halfwayTo({ spentMs }: Sample): Sample {
    return this.samples.findLast((sample) => sample.spentMs <= spentMs / 2) ?? this.samples[0];
  }
}

/** Not a number if no time lies between them. */
function rateBetween(earlier: Sample, later: Sample): number {
  return (earlier.openShare - later.openShare) / (later.spentMs - earlier.spentMs);
}
