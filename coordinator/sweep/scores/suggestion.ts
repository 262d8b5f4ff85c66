import type { Analysis } from "./analysis.ts";
import type { Heat } from "./heats.ts";
import { bestMark, scoreOf, teamScore, type Score } from "./score.ts";
import { chooseTeam } from "./team.ts";

const MOST_FOLDS = 10;

export interface Suggestion {
  /** SPECs, each the best addition to those before it. */
  readonly members: readonly string[];
  /** On the instances that they were chosen on, which flatters them. */
  readonly fitted: Score;
  /** On instances left out of the choice, beside one configuration chosen likewise. Needs two instances. */
  readonly heldOut?: { readonly folds: number; readonly team: Score; readonly single: Score };
}

/** The configurations that complement each other best: `size` of them, or all if there are fewer. Or else why not. */
export function suggest({ manifest, heats, penalty }: Analysis, size: number): Suggestion | string {
  const specs = new Map(
    manifest.entries.flatMap((one, entry) => (one.kind === "spec" ? [[entry, one.spec]] : [])),
  );
  if (specs.size === 0) return "a peer or a race cannot be a member, and the sweep has nothing else";
  if (heats.length === 0) return "it needs an instance that every configuration has run";
  const choose = (from: readonly Heat[], count: number): number[] =>
    chooseTeam(lossesOf(from, [...specs.keys()], penalty), count);
  const team = choose(heats, size);
  const folds = foldsOf(heats);
  const validate = (count: number): Score => crossValidate(folds, (from) => choose(from, count));
  return {
    members: team.flatMap((entry) => specs.get(entry) ?? []),
    fitted: teamScore(heats, team),
    ...(folds.length > 1 && { heldOut: { folds: folds.length, team: validate(size), single: validate(1) } }),
  };
}

/** PAR-2 cannot tell unsolved runs apart, so a poor solution costs up to one more time limit. */
function lossesOf(
  heats: readonly Heat[],
  entries: readonly number[],
  penalty: number,
): Map<number, Float64Array> {
  const lossOf = ({ marks, weight }: Heat, entry: number): number =>
    weight * (marks[entry].par2 + ((1 - (marks[entry].quality ?? 1)) * penalty) / 2);
  return new Map(entries.map((entry) => [entry, Float64Array.from(heats, (heat) => lossOf(heat, entry))]));
}

/** Deals the instances out in turn, so that each family is spread over the folds. Seeds stay together. */
function foldsOf(heats: readonly Heat[]): Heat[][] {
  const places = new Map([...new Set(heats.map(({ instance }) => instance))].map((name, at) => [name, at]));
  const length = Math.min(MOST_FOLDS, places.size);
  return Array.from({ length }, (_, fold) =>
    heats.filter(({ instance }) => (places.get(instance) ?? 0) % length === fold),
  );
}

function crossValidate(folds: readonly Heat[][], choose: (from: readonly Heat[]) => number[]): Score {
  const teams = new Map(
    folds.flatMap((fold) => {
      const team = choose(folds.filter((other) => other !== fold).flat());
      return fold.map((heat) => [heat, team] as const);
    }),
  );
  return scoreOf(folds.flat(), (heat) => bestMark(heat, teams.get(heat) ?? []));
}
