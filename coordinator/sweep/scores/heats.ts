import type { Run, Sweep } from "../folder/index.ts";
import { costOf, hasSolution } from "./contradictions.ts";
import { groupBy } from "./grouping.ts";
import { qualityAmong } from "./quality.ts";

/** The 2 of PAR-2. */
const PENALTY = 2;

/** What one run is worth. */
export interface Mark {
  readonly solved: boolean;
  /** Its time if it solved the instance, and else the penalty. */
  readonly par2: number;
  /** Absent unless the instance has an objective, and some run found a solution. */
  readonly quality?: number;
}

/** One instance and one seed, which every entry has run. */
export interface Heat {
  readonly instance: string;
  readonly seed: number;
  /** An instance's heats add up to 1, so that it counts once however many seeds have run. */
  readonly weight: number;
  /** Both in the order of the manifest's entries. */
  readonly runs: readonly Run[];
  readonly marks: readonly Mark[];
}

/** What an unsolved run costs: twice the time limit, or without one, twice the longest run. */
export function penaltyOf({ manifest, runs }: Sweep): number {
  const longest = runs.reduce((most, run) => Math.max(most, run.wallSeconds), 0.001);
  return PENALTY * (manifest.settings.timeLimit ?? longest);
}

/** An unfinished sweep is scored only where all entries have run, so that none gains by going first. */
export function heatsOf(sweep: Sweep, refuted: (run: Run) => boolean): Heat[] {
  const penalty = penaltyOf(sweep);
  const places = new Map(sweep.manifest.entries.map(({ name }, place) => [name, place]));
  const inOrder = (runs: Run[]): Run[] =>
    runs.sort((first, second) => (places.get(first.entry) ?? 0) - (places.get(second.entry) ?? 0));
  return [...groupBy(sweep.runs, (run) => run.instance)].flatMap(([instance, all]) => {
    const mark = markerOf(all, penalty, refuted);
    const whole = [...groupBy(all, (run) => run.seed)].filter(([, runs]) => runs.length === places.size);
    return whole.map(([seed, unordered]) => {
      const runs = inOrder(unordered);
      return { instance, seed, weight: 1 / whole.length, runs, marks: runs.map(mark) };
    });
  });
}

function markerOf(
  rivals: readonly Run[],
  penalty: number,
  refuted: (run: Run) => boolean,
): (run: Run) => Mark {
  const optimises = rivals.some((run) => run.sense !== undefined || run.objective !== undefined);
  const found = rivals.map(costOf).filter((cost) => cost !== undefined);
  const grade = qualityAmong(found);
  return (run) => {
    const concluded = run.status === "UNSAT" || run.status === "OPTIMAL" || (hasSolution(run) && !optimises);
    const solved = concluded && !refuted(run);
    const cost = costOf(run);
    return {
      solved,
      par2: solved ? Math.min(run.wallSeconds, penalty / PENALTY) : penalty,
      ...(found.length > 0 && { quality: cost ? grade(cost) : 0 }),
    };
  };
}
