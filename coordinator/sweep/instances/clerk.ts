import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import { startThread } from "../../../worker/index.ts";
import type { ERRANDS } from "./errands.ts";

type Errands = typeof ERRANDS;

export interface Request {
  readonly name: keyof Errands;
  readonly input: unknown;
}

export type Reply = { readonly output: unknown } | { readonly failure: string };

/** A thread that reads instances and checks peers' solutions, one at a time. If it dies, only that errand fails. */
export class Clerk {
  private thread?: Worker;
  private lastInLine: Promise<unknown> = Promise.resolve();

  /** The signal fails every errand, under way or not. */
  constructor(private readonly signal: AbortSignal) {}

  ask<Name extends keyof Errands>(
    name: Name,
    input: Parameters<Errands[Name]>[0],
  ): ReturnType<Errands[Name]> {
    const output = this.lastInLine.then(() => this.send({ name, input }));
    this.lastInLine = output.catch(() => {});
    return output as ReturnType<Errands[Name]>;
  }

  close(): void {
    void this.thread?.terminate();
  }

  private async send(request: Request): Promise<unknown> {
    const { signal } = this;
    this.thread ??= startThread(new URL("clerk.cjs", import.meta.url)).on(
      "error",
      () => (this.thread = undefined),
    );
    this.thread.postMessage(request);
    const [reply] = (await once(this.thread, "message", { signal })) as [Reply];
    if ("failure" in reply) throw new Error(reply.failure);
    return reply.output;
  }
}
