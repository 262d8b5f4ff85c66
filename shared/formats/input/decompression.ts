import { pipeline, Readable } from "node:stream";
import { InputError } from "../../model/input-error.ts";
import { LIMITS } from "../limits.ts";
import { peek, sliced, startsWith, type Chunks } from "./chunks.ts";
import { withinRatio, type Progress } from "./expansion.ts";

interface Compression {
  readonly name: string;
  readonly ratio: number;
  matches(head: Buffer): boolean;
  /** Imports its library only when called, so that other files start sooner. */
  decode(chunks: Chunks, progress: Progress): Promise<Chunks>;
}

const HEAD_BYTES = 13;
/** lzma-native expands each piece in full, up to 7,000 times, before it heeds back pressure. */
const LZMA_PIECE_BYTES = 4096;
/** Small enough that what the decoder has been given is close to what it has decoded. */
const GZIP_PIECE_BYTES = 16_384;
/** A header states the size of its dictionary, which the decoder allocates at once. */
const DICTIONARY_BYTES = 2 ** 30;

const COMPRESSIONS: readonly Compression[] = [
  {
    name: "gzip",
    ratio: LIMITS.ratio,
    matches: (head) => startsWith(head, [0x1f, 0x8b]),
    decode: async (chunks, progress) =>
      through(
        sliced(chunks, GZIP_PIECE_BYTES),
        (await import("node:zlib")).createGunzip({ chunkSize: 1 << 16 }),
        progress,
      ),
  },
  {
    name: "bzip2",
    ratio: LIMITS.ratio,
    matches: (head) => /^BZh[1-9]/.test(head.toString("latin1")),
    decode: async (chunks, progress) => (await import("./bzip2.ts")).bunzip(chunks, progress),
  },
  {
    name: "xz",
    ratio: LIMITS.lzmaRatio,
    matches: (head) => startsWith(head, [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0]),
    decode: unlzma,
  },
  { name: "lzma", ratio: LIMITS.lzmaRatio, matches: isLzmaHeader, decode: unlzma },
];

export async function isCompressed(chunks: Chunks): Promise<boolean> {
  const { head } = await peek(chunks, HEAD_BYTES);
  return COMPRESSIONS.some((compression) => compression.matches(head));
}

/** The bytes, decompressed if their first few say that they need it. */
export async function* decompressed(chunks: Chunks, signal?: AbortSignal): AsyncGenerator<Buffer> {
  const { head, whole } = await peek(chunks, HEAD_BYTES);
  if (startsWith(head, [0x50, 0x4b, 3, 4])) throw new InputError("this is a zip archive; unpack it first");
  const compression = COMPRESSIONS.find((candidate) => candidate.matches(head));
  if (!compression) return yield* whole;
  const progress = { bytes: 0 };
  const plain = await compression.decode(whole, progress);
  try {
    yield* withinRatio(plain, progress, compression.ratio, signal);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `the ${compression.name} data is damaged or cut short (${(error as Error).message})`,
    );
  }
}

/** .lzma has no magic number: a properties byte, a dictionary of whole kilobytes, then a size or -1. */
function isLzmaHeader(head: Buffer): boolean {
  if (head.length < HEAD_BYTES || head[0] >= 9 * 5 * 5 || head[1] !== 0) return false;
  const sizeHigh = head.readInt32LE(9);
  return head.readUInt32LE(1) > 0 && sizeHigh >= -1 && sizeHigh < 256;
}

async function unlzma(chunks: Chunks, progress: Progress): Promise<Chunks> {
  const { default: lzma } = await import("lzma-native");
  // Pieces that queue up are joined and expanded together, so none may.
  const options = { memlimit: DICTIONARY_BYTES, writableHighWaterMark: 1 };
  return through(sliced(chunks, LZMA_PIECE_BYTES), lzma.createDecompressor(options), progress);
}

function through(chunks: Chunks, decoder: NodeJS.ReadWriteStream, progress: Progress): Chunks {
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      progress.bytes += chunk.length;
      yield chunk;
    }
  }
  // A failure at any stage destroys the decoder, and so reaches whoever iterates over it.
  return pipeline(Readable.from(counted(), { highWaterMark: 1 }), decoder, () => {}) as unknown as Chunks;
}
