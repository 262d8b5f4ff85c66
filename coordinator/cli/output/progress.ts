import { objectiveOf, totalOf, type Outline, type Standing } from "../../../shared/protocol/result.ts";
import { counted, grouped } from "./quantities.ts";

/** A race that ends sooner than this shows nothing. */
const QUIET_SECONDS = 0.5;
const ERASE_LINE = "\r\x1b[K";

/** One line on a terminal, redrawn in place. */
export class ProgressLine {
  private isShown = false;
  private last?: { readonly seconds: number; readonly nodes: number };
  private nodesPerSecond = 0;

  constructor(
    private readonly model: Outline,
    private readonly terminal: NodeJS.WriteStream,
  ) {}

  show(standing: Standing): void {
    this.measure(standing);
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

  /** Over about a second, because attempts report at their own pace. */
  private measure({ seconds, attempts }: Standing): void {
    const { nodes } = totalOf(attempts);
    if (!this.last) this.nodesPerSecond = nodes / Math.max(seconds, QUIET_SECONDS);
    else if (seconds - this.last.seconds < (this.last.nodes > 0 ? 1 : QUIET_SECONDS)) return;
    else this.nodesPerSecond = Math.max(0, nodes - this.last.nodes) / (seconds - this.last.seconds);
    this.last = { seconds, nodes };
  }

  private describe({ seconds, best, solutionCount, winner }: Standing): string {
    const found = best?.cost
      ? `best ${[objectiveOf(this.model, best.cost)].flat().join(" ")}`
      : solutionCount > 0
        ? counted(solutionCount, "solution")
        : "no solution yet";
    const leader = winner === undefined ? [] : [`led by ${winner}`];
    return [`${seconds.toFixed(1)} s`, found, `${grouped(this.nodesPerSecond)} nodes/s`, ...leader].join(
      " | ",
    );
  }
}
