import { sumOf } from "./grouping.ts";
import type { Heat, Mark } from "./heats.ts";

export interface Score {
  /** Instances, as a mean over the seeds. */
  readonly solved: number;
  /** Mean seconds an instance. */
  readonly par2: number;
  /** From 0 to 1. Absent if no instance has a solution to grade. */
  readonly quality?: number;
}

/** The mark of a race of these entries, if each had a core and they shared nothing. */
export function bestMark({ marks }: Heat, team: readonly number[]): Mark {
  return team
    .map((entry) => marks[entry])
    .reduce((best, mark) => ({
      solved: best.solved || mark.solved,
      par2: Math.min(best.par2, mark.par2),
      quality: mark.quality === undefined ? undefined : Math.max(best.quality ?? 0, mark.quality),
    }));
}

export function scoreOf(heats: readonly Heat[], markOf: (heat: Heat) => Mark): Score {
  const marked = heats.map((heat) => ({ weight: heat.weight, ...markOf(heat) }));
  const graded = marked.filter(({ quality }) => quality !== undefined);
  const mean = (marks: typeof marked, key: "par2" | "quality"): number =>
    sumOf(marks, (mark) => mark.weight * (mark[key] ?? 0)) / sumOf(marks, (mark) => mark.weight);
  return {
    solved: sumOf(marked, ({ weight, solved }) => (solved ? weight : 0)),
    par2: mean(marked, "par2"),
    ...(graded.length > 0 && { quality: mean(graded, "quality") }),
  };
}

export function teamScore(heats: readonly Heat[], team: readonly number[]): Score {
  return scoreOf(heats, (heat) => bestMark(heat, team));
}
