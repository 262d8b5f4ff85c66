import { atDeadline } from "../../../shared/protocol/deadline.ts";

/** How long after a cancel or the deadline Redis has to tell how the race ended. */
const LAST_WORD_MS = 700;
/** What it has of that even if the race is submitted after its deadline. */
const LEAST_MS = 400;

/** Says when to stop waiting for Redis, and to give what has been heard. */
export class Patience {
  isClosed = false;
  private readonly lost = new AbortController();
  private readonly timers: (() => void)[] = [];

  constructor(deadline: number | undefined) {
    if (deadline !== undefined) this.loseAt(Math.max(deadline + LAST_WORD_MS, Date.now() + LEAST_MS));
  }

  get signal(): AbortSignal {
    return this.lost.signal;
  }

  /** For a cancel. */
  shorten(): void {
    this.loseAt(Date.now() + LAST_WORD_MS);
  }

  close(): void {
    this.isClosed = true;
    for (const callOff of this.timers) callOff();
  }

  private loseAt(time: number): void {
    // If this process was the slow one, an answer is waiting, and sockets are read only after timers.
    this.timers.push(atDeadline(time, () => setImmediate(() => this.lost.abort())));
  }
}
