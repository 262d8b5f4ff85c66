/** What is known of a set of constraints. After "stopped", nothing more is asked. */
export type Verdict = "conflicting" | "satisfiable" | "undecided" | "stopped";

export interface Conflict<Item> {
  /** Proved to conflict, in their given order. */
  readonly items: readonly Item[];
  /** Whether it is proved that none of them can be left out. */
  readonly isMinimal: boolean;
}

/**
 * Shrinks a conflicting set, keeping earlier items rather than later ones (Junker, "QuickXplain", 2004). It
 * drops halves, then quarters, so `k` of `n` items take O(k log(n / k)) tests. What is left conflicts at every
 * step, so it can stop at any time.
 */
export async function quickXplain<Item>(
  conflicting: readonly Item[],
  test: (items: readonly Item[]) => Promise<Verdict>,
): Promise<Conflict<Item>> {
  let items = conflicting;
  let isMinimal = true;
  let isStopped = false;

  async function tryWithout(part: readonly Item[]): Promise<Verdict> {
    if (isStopped) return "stopped";
    const dropped = new Set(part);
    const rest = items.filter((item) => !dropped.has(item));
    const verdict = await test(rest);
    if (verdict === "conflicting") items = rest;
    isStopped = verdict === "stopped";
    return verdict;
  }

  /** Tells whether the whole part went. `isNeeded` says that the rest is known to be satisfiable. */
  async function shrink(part: readonly Item[], isNeeded: boolean): Promise<boolean> {
    const verdict = isNeeded ? "satisfiable" : await tryWithout(part);
    if (verdict === "conflicting") return true;
    if (part.length === 1 || verdict === "stopped") {
      isMinimal &&= verdict === "satisfiable";
      return false;
    }
    const half = part.length >> 1;
    const laterWent = await shrink(part.slice(half), false);
    await shrink(part.slice(0, half), laterWent && verdict === "satisfiable");
    return false;
  }

  // No domain is empty, so a model with no constraints is satisfiable.
  if (conflicting.length > 0) await shrink(conflicting, true);
  return { items, isMinimal };
}
