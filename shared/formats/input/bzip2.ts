import bitIterator, { type Bits } from "unbzip2-stream/lib/bit_iterator.js";
import bzip2 from "unbzip2-stream/lib/bzip2.js";
import type { Chunks } from "./chunks.ts";
import type { Progress } from "./expansion.ts";

const BLOCK_UNIT = 100_000;
const LARGEST_BLOCK = 9 * BLOCK_UNIT;
/** The decoder cannot wait for input, so it needs a whole block in hand. A symbol takes at most 20 bits. */
const LOOK_AHEAD_BYTES = 3 * LARGEST_BLOCK;
const PIECE_BYTES = 1 << 16;

/**
 * Decodes a block at a time. The library's own stream decodes all that it holds in one go, which neither
 * a time limit nor the cap on size could interrupt.
 */
export async function* bunzip(chunks: Chunks, progress: Progress): AsyncGenerator<Buffer> {
  const unread: Buffer[] = [];
  const work = new Int32Array(LARGEST_BLOCK);
  let received = 0;
  let bits: Bits | undefined;
  let blockSize = 0;
  /** Null between two streams. */
  let crc: number | null = null;

  function* decodeAllBut(kept: number): Generator<Buffer> {
    bits ??= bitIterator(() => unread.shift() ?? cutShort());
    while (received - bits.bytesRead > kept || (kept === 0 && crc !== null)) {
      if (crc === null) blockSize = bzip2.header(bits) * BLOCK_UNIT;
      const block = new Block();
      crc = bzip2.decompress(bits, block.add, work, blockSize, crc ?? 0);
      progress.bytes = bits.bytesRead;
      yield* block.pieces();
    }
  }

  for await (const chunk of chunks) {
    unread.push(chunk);
    received += chunk.length;
    yield* decodeAllBut(LOOK_AHEAD_BYTES);
  }
  yield* decodeAllBut(0);
}

/** What one block unpacks to, which long runs make up to 46 MB. */
class Block {
  private readonly full: Buffer[] = [];
  private piece = Buffer.allocUnsafe(PIECE_BYTES);
  private length = 0;

  readonly add = (byte: number): void => {
    this.piece[this.length++] = byte;
    if (this.length < PIECE_BYTES) return;
    this.full.push(this.piece);
    this.piece = Buffer.allocUnsafe(PIECE_BYTES);
    this.length = 0;
  };

  /** The last is a copy, so that a small block holds little memory. */
  pieces(): Buffer[] {
    return [...this.full, Buffer.from(this.piece.subarray(0, this.length))];
  }
}

function cutShort(): never {
  throw new Error("unexpected end of file");
}
