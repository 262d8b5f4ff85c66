import { buffer } from "node:stream/consumers";
import bitIterator from "unbzip2-stream/lib/bit_iterator.js";
import bzip2 from "unbzip2-stream/lib/bzip2.js";

const BLOCK_UNIT = 100_000;

/**
 * Decodes a block at a time. The library's own stream decodes all that it holds in one go, which neither
 * a time limit nor the cap on size could interrupt.
 */
export async function* bunzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const compressed = await buffer(chunks);
  const unread = [compressed];
  const bits = bitIterator(() => unread.pop() ?? cutShort());
  while (bits.bytesRead < compressed.length) {
    const work = new Int32Array(bzip2.header(bits) * BLOCK_UNIT);
    for (let crc: number | null = 0; crc !== null;) {
      const block: number[] = [];
      crc = bzip2.decompress(bits, (byte) => block.push(byte), work, work.length, crc);
      yield Buffer.from(block);
    }
  }
}

function cutShort(): never {
  throw new Error("unexpected end of file");
}
