import type { Entry } from "../folder/index.ts";
import { groupBy, sumOf } from "./grouping.ts";
import type { Heat } from "./heats.ts";
import { teamScore, type Score } from "./score.ts";

/** Sums of thirds that are equal on paper differ by less. */
const ROUNDING = 1e-9;

export interface Standing extends Score {
  /** Its place in the manifest, and so in a heat. */
  readonly entry: number;
  readonly name: string;
  readonly errors: number;
  /** What the virtual best loses without it: instances, and seconds of PAR-2. */
  readonly marginal: { readonly solved: number; readonly par2: number };
  readonly seeds: readonly { readonly seed: number; readonly par2: number }[];
}

/** Best first: by instances solved, then quality, then PAR-2. */
export function rank(entries: readonly Entry[], heats: readonly Heat[], penalty: number): Standing[] {
  if (heats.length === 0) return [];
  const bySeed = heatsBySeed(heats);
  const margins = marginsOf(heats, penalty);
  const standings = entries.map(({ name }, entry) => ({
    entry,
    name,
    ...teamScore(heats, [entry]),
    errors: heats.filter(({ runs }) => runs[entry].status === "ERROR").length,
    marginal: margins[entry],
    seeds: bySeed.map(([seed, own]) => ({ seed, par2: teamScore(own, [entry]).par2 })),
  }));
  return standings.sort(
    (first, second) =>
      difference(second.solved, first.solved) ||
      difference(second.quality, first.quality) ||
      difference(first.par2, second.par2),
  );
}

function difference(first = 0, second = 0): number {
  return Math.abs(first - second) < ROUNDING ? 0 : first - second;
}

/** Seeds compare only on the same instances: in an unfinished sweep, those that have got furthest. */
function heatsBySeed(heats: readonly Heat[]): [number, Heat[]][] {
  const least = heats.reduce((weight, heat) => Math.min(weight, heat.weight), 1);
  const furthest = heats.filter(({ weight }) => weight === least);
  return [...groupBy(furthest, ({ seed }) => seed)];
}

/** Only a heat's fastest entry is missed there, and by its lead over the second. */
function marginsOf(heats: readonly Heat[], penalty: number): Standing["marginal"][] {
  const instances = sumOf(heats, ({ weight }) => weight);
  const margins = heats[0].marks.map(() => ({ solved: 0, par2: 0 }));
  for (const { marks, weight } of heats) {
    const [first, second = { solved: false, par2: penalty }] = marks.toSorted((a, b) => a.par2 - b.par2);
    const margin = margins[marks.indexOf(first)];
    margin.par2 += (weight * (second.par2 - first.par2)) / instances;
    if (first.solved && !second.solved) margin.solved += weight;
  }
  return margins;
}
