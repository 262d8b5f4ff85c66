/** Sets of positions, 32 to a word. */

export function wordOf(position: number): number {
  return position >> 5;
}

export function bitOf(position: number): number {
  return 1 << position;
}

export function wordsFor(positions: number): number {
  return (positions + 31) >> 5;
}

export function positionAt(word: number, bit: number): number {
  return (word << 5) | bit;
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & (~word + 1));
}

export function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}

export function withoutLowestBit(word: number): number {
  return word & (word - 1);
}

/** The bits of a position's word from that position upwards. */
export function bitsFrom(position: number): number {
  return -1 << position;
}

/** The bits of a position's word up to that position, included. */
export function bitsUpTo(position: number): number {
  return ~(-2 << position);
}

export function bitCount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Whether a position is in the set that starts at `words[start]`. */
export function hasBit(words: Int32Array, start: number, position: number): boolean {
  return (words[start + wordOf(position)] & bitOf(position)) !== 0;
}

export function setBit(words: Int32Array, start: number, position: number): void {
  words[start + wordOf(position)] |= bitOf(position);
}

export function clearBit(words: Int32Array, start: number, position: number): void {
  words[start + wordOf(position)] &= ~bitOf(position);
}

/** The 32 bits from any position on, of the `count` words at `words[start]`, with zeros outside them. */
export function wordFrom(words: Int32Array, start: number, count: number, position: number): number {
  const index = wordOf(position);
  const bit = position & 31;
  const low = index >= 0 && index < count ? words[start + index] : 0;
  if (bit === 0) return low;
  const high = index >= -1 && index + 1 < count ? words[start + index + 1] : 0;
  return (low >>> bit) | (high << (32 - bit));
}
