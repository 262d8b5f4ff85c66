import type { Assignment } from "../../../shared/model/model.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import type { Delivery } from "./messages.ts";

const BATCH_CELLS = 1 << 15;

/**
 * Holds an attempt's solutions and bounds while its listener is busy with earlier ones, so that however fast they are
 * found, the main thread gets them at its own pace. Each of the two has its own pace, so no solution waits for a bound.
 */
export class Outbox {
  private untaken = 0;
  private untakenBounds = 0;
  private bound?: number;
  private best?: Solution;
  private cells = new Int32Array(0);
  private count = 0;
  private readonly capacity: number;

  constructor(
    private readonly variableCount: number,
    private readonly send: (delivery: Delivery) => void,
  ) {
    this.capacity = Math.ceil(BATCH_CELLS / Math.max(1, variableCount));
  }

  /** Whether the search should wait for the listener. */
  get isFull(): boolean {
    return this.count >= this.capacity;
  }

  /** Takes the place of any solution that still waits. */
  improve(solution: Solution): void {
    this.best = solution;
    if (this.untaken === 0) this.flushSolutions();
  }

  /** Takes the place of any bound that still waits. */
  raiseBound(bound: number): void {
    this.bound = bound;
    if (this.untakenBounds === 0) this.flushBound();
  }

  append(values: Assignment): void {
    const start = this.count++ * this.variableCount;
    if (start + values.length > this.cells.length) {
      const larger = new Int32Array(2 * (start + values.length));
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells.set(values, start);
    if (this.untaken === 0) this.flushSolutions();
  }

  taken(kind: Delivery["kind"]): void {
    if (kind === "bound") {
      if (--this.untakenBounds === 0) this.flushBound();
    } else if (kind !== "lesson" && --this.untaken === 0) this.flushSolutions();
  }

  /** Solutions go first, since a bound may end the race on a worse one. */
  flush(): void {
    this.flushSolutions();
    this.flushBound();
  }

  private flushBound(): void {
    const { bound } = this;
    if (bound === undefined) return;
    this.bound = undefined;
    this.untakenBounds++;
    this.send({ kind: "bound", bound });
  }

  private flushSolutions(): void {
    const { best, count } = this;
    this.best = undefined;
    this.count = 0;
    if (best) this.deliver({ kind: "solution", solution: best });
    if (count > 0)
      this.deliver({ kind: "batch", cells: this.cells.slice(0, count * this.variableCount), count });
  }

  private deliver(delivery: Delivery): void {
    this.untaken++;
    this.send(delivery);
  }
}
