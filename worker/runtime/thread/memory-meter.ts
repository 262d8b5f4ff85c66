import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const MEGABYTE = 2 ** 20;

/** Garbage of up to this share of a limit may be charged to the wrong attempt, which saves most collections. */
const TOLERANCE = 1 / 8;

/** What the thread held after its last collection, less what has been let go since. */
let liveBytes = 0;
let collect: (() => void) | undefined;

/**
 * Holds an attempt to its memory limit. Attempts share their thread's heap, so each is charged what the thread
 * grows by during its own turns. A thread's `resourceLimits` would miss typed arrays, which are most of it.
 */
export class MemoryMeter {
  private charged = 0;
  /** The thread's bytes at the last reading of this turn. */
  private mark?: number;

  constructor(private readonly limit: number) {}

  startTurn(): void {
    this.mark ??= this.tidyBytes();
  }

  /** Throws if the attempt is over its limit. */
  check(): void {
    if (this.mark === undefined || this.charged + threadBytes() - this.mark <= this.limit) return;
    this.charge(collectedBytes());
    if (this.charged > this.limit)
      throw new Error(
        `it holds ${Math.ceil(this.charged / MEGABYTE)} MB, over the memory limit of ${this.limit / MEGABYTE} MB`,
      );
  }

  endTurn(): void {
    this.charge(this.tidyBytes());
    this.mark = undefined;
  }

  /** The attempt has ended, so what it held is garbage. */
  release(): void {
    liveBytes = Math.max(0, liveBytes - this.charged);
  }

  private charge(bytes: number): void {
    this.charged = Math.min(bytes, Math.max(0, this.charged + bytes - (this.mark ?? bytes)));
    this.mark = bytes;
  }

  private tidyBytes(): number {
    const bytes = threadBytes();
    return bytes - liveBytes > this.limit * TOLERANCE ? collectedBytes() : bytes;
  }
}

/** Both figures are this thread's own. */
function threadBytes(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function collectedBytes(): number {
  if (!collect) setFlagsFromString("--expose-gc");
  collect ??= runInNewContext("gc") as () => void;
  // Typed arrays are freed in the background, and the second collection waits for that.
  collect();
  collect();
  return (liveBytes = threadBytes());
}
