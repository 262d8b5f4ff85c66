import { keyOf } from "../folder/run.ts";
import type { Manifest, Sweep } from "../folder/index.ts";
import { findContradictions, type Contradiction } from "./contradictions.ts";
import { heatsOf, penaltyOf, type Heat } from "./heats.ts";
import { rank, type Standing } from "./ranking.ts";
import { teamScore, type Score } from "./score.ts";

/** A sweep with its scores. */
export interface Analysis extends Sweep {
  readonly contradictions: readonly Contradiction[];
  /** The seconds that an unsolved run counts for. */
  readonly penalty: number;
  readonly heats: readonly Heat[];
  /** How many instances the scores cover. */
  readonly scored: number;
  /** Empty, and `virtualBest` absent, until all entries have run some instance. */
  readonly ranking: readonly Standing[];
  readonly virtualBest?: Score;
}

/** `claims` are the runs to search for contradictions, if there are more than those to be scored. */
export function analyse(sweep: Sweep, claims = sweep.runs): Analysis {
  const { entries } = sweep.manifest;
  const contradictions = findContradictions(claims, peersOf(sweep.manifest));
  const refuted = new Set(contradictions.flatMap((one) => one.refuted.map(keyOf)));
  const heats = heatsOf(sweep, (run) => refuted.has(keyOf(run)));
  const penalty = penaltyOf(sweep);
  return {
    ...sweep,
    contradictions,
    penalty,
    heats,
    scored: new Set(heats.map(({ instance }) => instance)).size,
    ranking: rank(entries, heats, penalty),
    ...(heats.length > 0 && { virtualBest: teamScore(heats, [...entries.keys()]) }),
  };
}

function peersOf({ entries }: Manifest): Set<string> {
  return new Set(entries.filter(({ kind }) => kind === "peer").map(({ name }) => name));
}
