import type { Value } from "./values.ts";

/** An identifier or a keyword. All occurrences of a spelling are one object. */
export interface Name {
  readonly text: string;
  /** What a declaration bound it to. */
  value: Value | undefined;
}

const FIRST_SLOTS = 1 << 10;

/** Finds a name by its bytes, so that only its first occurrence costs a string. */
export class Names {
  private readonly names: Name[] = [];
  /** Pairs of a hash and a position in `names` plus one, with linear probing. */
  private slots = new Int32Array(2 * FIRST_SLOTS);

  intern(bytes: Uint8Array, start: number, end: number, hash: number): Name {
    const { slots, names } = this;
    const mask = slots.length - 2;
    let slot = spread(hash) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const name = names[slots[slot + 1] - 1];
      if (spells(name.text, bytes, start, end)) return name;
    }
    const name: Name = { text: asciiText(bytes, start, end), value: undefined };
    slots[slot] = hash;
    slots[slot + 1] = names.push(name);
    if (names.length * 4 > slots.length) this.grow();
    return name;
  }

  declared(): string[] {
    return this.names.filter(({ value }) => value !== undefined).map(({ text }) => text);
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = spread(old[from]) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** One step of FNV-1a. */
export function hashStep(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x01000193);
}

function spread(hash: number): number {
  return hash ^ (hash >>> 15);
}

function spells(text: string, bytes: Uint8Array, start: number, end: number): boolean {
  if (text.length !== end - start) return false;
  for (let at = start; at < end; at++) if (text.charCodeAt(at - start) !== bytes[at]) return false;
  return true;
}

const codes: number[] = [];

/** For a short name this is several times quicker than a `TextDecoder`. */
function asciiText(bytes: Uint8Array, start: number, end: number): string {
  if (codes.length !== end - start) codes.length = end - start;
  for (let at = start; at < end; at++) codes[at - start] = bytes[at];
  return String.fromCharCode(...codes);
}
