import { setImmediate } from "node:timers/promises";
import { InputError } from "../../model/input-error.ts";
import { LIMITS } from "../limits.ts";
import type { Chunks } from "./chunks.ts";

/** How much of an archive its decoder has taken. */
export interface Progress {
  bytes: number;
}

/**
 * Refuses an archive that unpacks to too much. A stretch is the least of it that may unpack to a whole burst.
 * Each is held back until it has passed, so that no parser spends time and memory on one that fails, and an
 * ordinary start earns the rest nothing.
 */
export async function* withinRatio(
  plain: Chunks,
  progress: Progress,
  ratio: number,
  signal?: AbortSignal,
): AsyncGenerator<Buffer> {
  const stretchBytes = LIMITS.burst / ratio;
  const held: Buffer[] = [];
  let heldBytes = 0;
  let stretchStart = 0;
  for await (const chunk of plain) {
    if (progress.bytes > LIMITS.bytes)
      throw new InputError(`the file is larger than the limit of ${LIMITS.bytes} bytes`);
    if (progress.bytes - stretchStart >= stretchBytes) {
      stretchStart = progress.bytes;
      heldBytes = 0;
      yield* held.splice(0);
    }
    held.push(chunk);
    heldBytes += chunk.length;
    if (heldBytes > LIMITS.burst)
      throw new InputError(
        `once decompressed, this passes ${LIMITS.burst} bytes at more than the limit of ${ratio} times its size; if it is genuine, unpack it first`,
      );
    await setImmediate();
    signal?.throwIfAborted();
  }
  yield* held;
}
