import { InputError } from "../../../shared/model/input-error.ts";
import type { Audience } from "./following.ts";
import type { Result, Solution, SolutionStream } from "./result.ts";

/** Turns a race that tells of its solutions into a loop that asks for them. */
export class Stream implements SolutionStream {
  result: Result | undefined = undefined;
  private isStarted = false;
  private isOver = false;
  /** What has come and is still to be read. Of improvements, only the latest is kept. */
  private waiting: readonly Solution[] = [];
  private isListing = false;
  private readCount = 0;
  private wakeLoop = (): void => {};
  private askForMore = (): void => {};
  private readonly leaving = new AbortController();

  constructor(
    private readonly run: (audience: Audience) => Promise<Result>,
    private readonly signal: AbortSignal | undefined,
    private readonly limit = Infinity,
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<Solution, void> {
    if (this.isStarted) throw new InputError("these solutions have been read; ask for them again");
    this.isStarted = true;
    const leave = (): void => this.leave();
    if (this.signal?.aborted) leave();
    this.signal?.addEventListener("abort", leave);
    const ended = this.start();
    try {
      yield* this.read();
    } finally {
      this.signal?.removeEventListener("abort", leave);
      leave();
      this.result = this.asRead(await ended);
    }
  }

  private start(): Promise<Result> {
    const ended = this.run({
      signal: this.leaving.signal,
      onSolution: (solution) => this.put([solution]),
      onListed: (solutions) => {
        this.isListing = true;
        if (this.leaving.signal.aborted) return Promise.resolve();
        this.put(solutions);
        return new Promise((resolve) => (this.askForMore = resolve));
      },
    });
    const close = (): void => {
      this.isOver = true;
      this.wakeLoop();
    };
    ended.then(close, close);
    return ended;
  }

  private async *read(): AsyncGenerator<Solution, void> {
    while (this.waiting.length > 0 || !this.isOver) {
      if (this.waiting.length === 0) await new Promise<void>((resolve) => (this.wakeLoop = resolve));
      const { waiting, askForMore } = this;
      this.waiting = [];
      for (const solution of waiting) {
        // A race waits for its listing to be read, so one that is over has been cut short.
        if (this.isListing && (this.isOver || this.leaving.signal.aborted)) return;
        this.readCount++;
        yield solution;
        if (!this.isListing && this.readCount >= this.limit) return;
      }
      askForMore();
    }
  }

  private put(solutions: readonly Solution[]): void {
    this.waiting = solutions;
    this.wakeLoop();
  }

  private leave(): void {
    this.leaving.abort();
    this.askForMore();
  }

  /** The search runs ahead of the loop, but a listing is complete only if the loop saw all of it. */
  private asRead(result: Result): Result {
    const isCutShort = this.isListing && this.readCount < result.solutionCount;
    return isCutShort ? Object.assign(result, { complete: false, solutionCount: this.readCount }) : result;
  }
}
