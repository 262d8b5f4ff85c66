import { IntStack } from "./int-stack.ts";

/** Lists of integers by key, stored flat: key `k` has `items[starts[k]]` up to `items[starts[k + 1]]`. */
export interface Adjacency {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

export const NO_ADJACENCY: Adjacency = { starts: new Int32Array(1), items: new Int32Array(0) };

/** Collects pairs in any order. Each key's items keep the order in which they were added. */
export class AdjacencyBuilder {
  private readonly keys = new IntStack();
  private readonly items = new IntStack();

  add(key: number, item: number): void {
    this.keys.push(key);
    this.items.push(item);
  }

  /** Adds the fields of one record. */
  addAll(key: number, fields: readonly number[]): void {
    for (const field of fields) this.add(key, field);
  }

  keep(isKept: (item: number) => boolean): void {
    const { keys, items } = this;
    let kept = 0;
    for (let i = 0; i < items.length; i++) {
      if (!isKept(items.items[i])) continue;
      keys.items[kept] = keys.items[i];
      items.items[kept++] = items.items[i];
    }
    keys.length = items.length = kept;
  }

  build(keyCount: number): Adjacency {
    const { starts, items } = groupedBy(this.keys.items.subarray(0, this.keys.length), keyCount);
    for (let at = 0; at < items.length; at++) items[at] = this.items.items[items[at]];
    return { starts, items };
  }
}

/** For each key, the indices at which it occurs, in order. */
export function groupedBy(keys: Int32Array, keyCount: number): Adjacency {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i]]++;
  for (let key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
  const items = new Int32Array(keys.length);
  for (let i = keys.length - 1; i >= 0; i--) items[--starts[keys[i]]] = i;
  return { starts, items };
}

/** The keys whose lists are not empty. */
export function keysOf<Key extends number>({ starts }: Adjacency): Key[] {
  const keys: Key[] = [];
  for (let key = 0; key + 1 < starts.length; key++) if (starts[key] < starts[key + 1]) keys.push(key as Key);
  return keys;
}
