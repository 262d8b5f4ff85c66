import { stat } from "node:fs/promises";
import { addAbortSignal } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../../model/input-error.ts";
import { LIMITS } from "../limits.ts";
import { sliced } from "./chunks.ts";
import { decoded } from "./decoding.ts";
import { decompressed } from "./decompression.ts";
import { openFile } from "./opening.ts";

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

export async function wholeTextOf(source: string, options: ReadOptions): Promise<string> {
  let text = "";
  for await (const piece of textOf(source, options)) text += piece;
  return text;
}

async function* plainBytesOf(source: string, options: ReadOptions): AsyncGenerator<Buffer> {
  const { signal, maxBytes = LIMITS.bytes } = options;
  await checkSize(source, maxBytes);
  let total = 0;
  for await (const chunk of sliced(decompressed(bytesOf(source, signal), signal), CHUNK_BYTES)) {
    total += chunk.length;
    if (total > maxBytes) throw new InputError(`the content is larger than the limit of ${maxBytes} bytes`);
    await setImmediate();
    signal?.throwIfAborted();
    yield chunk;
  }
}

/** Whatever is wrong with a file that has no size is reported when it is opened. */
async function checkSize(source: string, maxBytes: number): Promise<void> {
  const stats = source === STANDARD_INPUT ? undefined : await stat(source).catch(() => undefined);
  if (stats?.isFile() && stats.size > maxBytes)
    throw new InputError(`the file is larger than the limit of ${maxBytes} bytes`);
}

async function* bytesOf(source: string, signal: AbortSignal | undefined): AsyncGenerator<Buffer> {
  try {
    const stream = source === STANDARD_INPUT ? process.stdin : openFile(source, CHUNK_BYTES);
    yield* signal ? addAbortSignal(signal, stream) : stream;
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(FILE_FAULTS[code] ?? `cannot be read (${message})`);
  }
}
