import {
  boundOf,
  objectiveOf,
  totalOf,
  type Outline,
  type Standing,
} from "../../../shared/protocol/result.ts";
import { boundAndGap, counted, grouped } from "./quantities.ts";

/** A race that ends sooner than this shows nothing. */
const QUIET_SECONDS = 0.5;
/** Speed is measured across this many updates, because attempts report at their own pace. */
const SAMPLES = 10;
const ERASE_LINE = "\r\x1b[K";

/** One line on a terminal, redrawn in place. */
export class ProgressLine {
  private isShown = false;
  private samples: { readonly seconds: number; readonly nodes: number }[] = [{ seconds: 0, nodes: 0 }];

  constructor(
    private readonly model: Outline,
    private readonly terminal: NodeJS.WriteStream,
  ) {}

  show(standing: Standing): void {
    const sample = { seconds: standing.seconds, nodes: totalOf(standing.attempts).nodes };
    this.samples = [...this.samples, sample].slice(-SAMPLES);
    if (standing.seconds < QUIET_SECONDS) return;
    // A line that wrapped could not be erased.
    const width = (this.terminal.columns || 80) - 1;
    this.terminal.write(ERASE_LINE + this.describe(standing).slice(0, width));
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.terminal.write(ERASE_LINE);
    this.isShown = false;
  }

  private get nodesPerSecond(): number {
    const [first, last] = [this.samples[0], this.samples[this.samples.length - 1]];
    return Math.max(0, last.nodes - first.nodes) / (last.seconds - first.seconds) || 0;
  }

  private describe({ seconds, best, bound, solutionCount, winner }: Standing): string {
    const objective = best?.cost && objectiveOf(this.model, best.cost);
    const limit = boundOf(this.model, bound);
    const found =
      objective !== undefined
        ? `best ${[objective].flat().join(" ")}`
        : solutionCount > 0
          ? counted(solutionCount, "solution")
          : "no solution yet";
    const proved = limit === undefined ? [] : [boundAndGap(limit, objective)];
    const leader = winner === undefined ? [] : [`led by ${winner}`];
    return [
      `${seconds.toFixed(1)} s`,
      found,
      ...proved,
      `${grouped(this.nodesPerSecond)} nodes/s`,
      ...leader,
    ].join(" | ");
  }
}
