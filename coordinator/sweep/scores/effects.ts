import { InputError } from "../../../shared/model/input-error.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import type { Entry } from "../folder/index.ts";
import { groupBy, sumOf } from "./grouping.ts";
import type { Standing } from "./ranking.ts";

/** How the entries with one value of a key did. */
export interface Effect {
  readonly key: string;
  readonly value: string;
  readonly standings: readonly Standing[];
  /** Their means. */
  readonly par2: number;
  readonly solved: number;
}

interface Contender {
  readonly standing: Standing;
  readonly settings: Readonly<Record<string, unknown>>;
}

/**
 * Compares only entries that differ in nothing but the key. So it is fair to a full grid, and also to a list
 * of configurations that change one key at a time.
 */
export function effectsOf(entries: readonly Entry[], ranking: readonly Standing[]): Effect[] {
  const contenders = ranking
    .toSorted((first, second) => first.entry - second.entry)
    .map((standing) => ({ standing, settings: settingsOf(entries[standing.entry]) }));
  const keys = new Set(contenders.flatMap(({ settings }) => Object.keys(settings)));
  return [...keys].flatMap((key) =>
    [...groupBy(matchedOn(key, contenders), ({ settings }) => String(settings[key]))].map(([value, own]) => {
      const standings = own.map(({ standing }) => standing);
      const mean = (score: "par2" | "solved"): number => sumOf(standings, (one) => one[score]) / own.length;
      return { key, value, standings, par2: mean("par2"), solved: mean("solved") };
    }),
  );
}

/** The families of entries that are alike but for the key, and that try the fullest set of its values. */
function matchedOn(key: string, contenders: readonly Contender[]): Contender[] {
  const holders = contenders.filter(({ settings }) => key in settings);
  const families = [
    ...groupBy(holders, ({ settings }) => JSON.stringify({ ...settings, [key]: 0 })).values(),
  ];
  const valuesIn = (family: readonly Contender[]): string[] =>
    [...new Set(family.map(({ settings }) => String(settings[key])))].sort();
  const fullest = families.map(valuesIn).reduce((most, some) => (some.length > most.length ? some : most));
  return fullest.length < 2 ? [] : families.filter((one) => String(valuesIn(one)) === String(fullest)).flat();
}

function settingsOf(entry: Entry): Contender["settings"] {
  if (entry.kind !== "spec") return {};
  try {
    return { ...parseSpec(entry.spec) };
  } catch (error) {
    // Another release wrote the folder, and knew other keys.
    if (error instanceof InputError) return { base: entry.base, ...entry.keys };
    throw error;
  }
}
