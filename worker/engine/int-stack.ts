type Numbers = Int32Array | Uint32Array | Uint8Array | Float64Array;

/** The array itself if it holds `length` items, else a copy with room to spare. */
export function withRoom<Items extends Numbers>(items: Items, length: number): Items {
  if (length <= items.length) return items;
  const create = items.constructor as new (length: number) => Items;
  const larger = new create(Math.max(length, 2 * items.length));
  larger.set(items);
  return larger;
}

/** A stack that allocates only when it passes its greatest height so far. */
export class IntStack {
  items = new Int32Array(16);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  pop(): number {
    return this.items[--this.length];
  }

  top(): number {
    return this.items[this.length - 1];
  }

  /** Adds `count` items for the caller to write, and gives the index of the first. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.items.length) this.items = withRoom(this.items, this.length);
    return start;
  }

  toArray(): Int32Array<ArrayBuffer> {
    return this.items.slice(0, this.length);
  }
}
