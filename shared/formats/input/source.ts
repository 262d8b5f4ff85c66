import { createReadStream } from "node:fs";
import { addAbortSignal } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../../model/input-error.ts";
import { LIMITS } from "../limits.ts";
import { sliced } from "./chunks.ts";
import { decoded } from "./decoding.ts";
import { decompressed } from "./decompression.ts";

export interface ReadOptions {
  /** Stops the reading, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** The most bytes to accept, counted after decompression. */
  readonly maxBytes?: number;
  /** Hears of advice in the model, such as a search annotation, that will not be followed. */
  readonly onWarning?: (message: string) => void;
}

const STANDARD_INPUT = "-";
/** A few milliseconds of parsing. */
const CHUNK_BYTES = 1 << 17;

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "this is a directory, not a file",
  EACCES: "permission denied",
};

/** What messages call a source. */
export function nameOf(source: string): string {
  return source === STANDARD_INPUT ? "<stdin>" : source;
}

/** The text of a file or of standard input, piece by piece. Timers and signals run between the pieces. */
export async function* textOf(source: string, options: ReadOptions): AsyncGenerator<string> {
  try {
    yield* decoded(plainBytesOf(source, options));
  } catch (error) {
    options.signal?.throwIfAborted();
    throw error;
  }
}

async function* plainBytesOf(source: string, options: ReadOptions): AsyncGenerator<Buffer> {
  const { signal, maxBytes = LIMITS.bytes } = options;
  let total = 0;
  for await (const chunk of sliced(decompressed(bytesOf(source, signal)), CHUNK_BYTES)) {
    total += chunk.length;
    if (total > maxBytes) throw new InputError(`the content is larger than the limit of ${maxBytes} bytes`);
    await setImmediate();
    signal?.throwIfAborted();
    yield chunk;
  }
}

async function* bytesOf(source: string, signal: AbortSignal | undefined): AsyncGenerator<Buffer> {
  try {
    const stream =
      source === STANDARD_INPUT ? process.stdin : createReadStream(source, { highWaterMark: CHUNK_BYTES });
    yield* signal ? addAbortSignal(signal, stream) : stream;
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(FILE_FAULTS[code] ?? `cannot be read (${message})`);
  }
}
