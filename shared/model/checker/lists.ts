import { plus, type Exact } from "./exact.ts";

export function without<Item>(items: readonly Item[], excluded: readonly Item[]): Item[] {
  const dropped = new Set(excluded);
  return items.filter((item) => !dropped.has(item));
}

export function everyNeighbour<Item>(
  items: readonly Item[],
  holds: (item: Item, next: Item, position: number) => boolean,
): boolean {
  return items.slice(1).every((next, position) => holds(items[position], next, position));
}

/** For each distinct key, the sum of the amounts at the positions where it occurs. */
export function totalsByKey(
  keys: readonly Exact[],
  amountAt: (position: number) => Exact,
): Map<Exact, Exact> {
  const totals = new Map<Exact, Exact>();
  keys.forEach((key, position) => totals.set(key, plus(totals.get(key) ?? 0, amountAt(position))));
  return totals;
}
