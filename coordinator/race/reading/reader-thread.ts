import { on } from "node:events";
import type { Worker } from "node:worker_threads";
import type { GivenAssignment } from "../../../shared/formats/assignment.ts";
import type { ReadOptions } from "../../../shared/formats/input/source.ts";
import { InputError, UnsupportedError } from "../../../shared/model/input-error.ts";
import { READER_ROLE, type FromReader, type ToReader } from "../../../shared/protocol/reading.ts";
import { startThread } from "../../../worker/index.ts";

/** Enough to keep the thread fed, and few enough that an endless input cannot pile up. */
const MOST_PIECES_AHEAD = 16;

/** A thread that parses one model, or one assignment. Unlike a parser, it can be stopped anywhere. */
export class ReaderThread {
  private readonly thread: Worker;
  private readonly replies: AsyncIterator<FromReader[]>;
  private piecesAhead = 0;

  constructor(
    script: URL,
    private readonly options: ReadOptions,
  ) {
    this.thread = startThread(script, READER_ROLE);
    // `replies` reports an error too, but stops listening at the signal.
    this.thread.on("error", () => {});
    this.replies = on(this.thread, "message", { signal: options.signal });
  }

  async write(pieces: readonly string[]): Promise<void> {
    for (const text of pieces) this.send({ kind: "piece", text });
    while (this.piecesAhead > MOST_PIECES_AHEAD) await this.hear();
  }

  async end(): Promise<Uint8Array> {
    this.send({ kind: "end" });
    for (;;) {
      const reply = await this.hear();
      if (reply.kind === "model") return reply.encoded;
    }
  }

  async readAssignment(encoded: Uint8Array, text: string): Promise<GivenAssignment> {
    this.send({ kind: "assignment", encoded, text });
    for (;;) {
      const reply = await this.hear();
      if (reply.kind === "assignment") return reply.given;
    }
  }

  /** Does not wait: a thread stops only once a native call, such as `JSON.parse`, has returned. */
  close(): void {
    void this.replies.return?.();
    void this.thread.terminate();
  }

  private send(message: ToReader): void {
    this.piecesAhead++;
    this.thread.postMessage(message);
  }

  private async hear(): Promise<FromReader> {
    const [reply] = (await this.replies.next().catch(explainDeath)).value as FromReader[];
    if (reply.kind === "refused")
      throw new (reply.isUnsupported ? UnsupportedError : InputError)(reply.reason, reply.place);
    if (reply.kind === "warning") this.options.onWarning?.(reply.message);
    else this.piecesAhead--;
    return reply;
  }
}

function explainDeath(error: NodeJS.ErrnoException): never {
  if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
  throw new InputError(
    "the model does not fit in Node's heap; raise it with NODE_OPTIONS=--max-old-space-size=MB",
  );
}
