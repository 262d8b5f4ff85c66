import type { Random } from "../../../engine/random.ts";

export function anyOf<Item>(items: readonly Item[], random: Random): Item {
  return items[random.below(items.length)];
}

/** `count` different items, each set as likely as any other. O(count), by Floyd's method. */
export function scattered<Item>(items: readonly Item[], count: number, random: Random): Set<Item> {
  const chosen = new Set<Item>();
  for (let last = items.length - count; last < items.length; last++) {
    const item = items[random.below(last + 1)];
    chosen.add(chosen.has(item) ? items[last] : item);
  }
  return chosen;
}

/** `count` consecutive items. A stretch that would pass an end is moved inside, so the ends get their turns. */
export function stretch<Item>(items: readonly Item[], count: number, random: Random): Set<Item> {
  const centred = random.below(items.length) - (count >> 1);
  const first = Math.max(0, Math.min(centred, items.length - count));
  return new Set(items.slice(first, first + count));
}

/** `count` items whose keys are next to each other. Ties fall at random. */
export function windowOf<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
  count: number,
  random: Random,
): Set<Item> {
  const keyed = items.map((item) => ({ item, key: keyOf(item) + random.fraction() }));
  const sorted = keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  return stretch(sorted, count, random);
}

/** `count` items, as whole groups of equal keys. No group gives over half, since an item needs somewhere to go. */
export function groupsOf<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
  count: number,
  random: Random,
): Set<Item> {
  const byKey = new Map<number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!byKey.get(key)?.push(item)) byKey.set(key, [item]);
  }
  const groups = [...byKey.values()];
  random.shuffle(groups);
  const chosen = new Set<Item>();
  for (const group of groups) {
    const taken = Math.min(group.length, count - chosen.size, Math.ceil(count / 2));
    for (const item of scattered(group, taken, random)) chosen.add(item);
  }
  return chosen;
}
