import { parseSpec, withOverride } from "./configuration.ts";

/** Which configurations a race runs. */
export interface Lineup {
  /** SPECs, best first. Never empty. */
  readonly members: readonly string[];
  /** A portfolio is endless, and a race takes one member a slot. Otherwise exactly these take turns. */
  readonly endless: boolean;
  /** Set if the members were taken from a portfolio, one a slot, for a race whose width must not change. */
  readonly isFromPortfolio?: boolean;
  /** Takes the place of the members in a local race on one thread. */
  readonly alone?: string;
  /** The seed of every member that does not set its own. */
  readonly seed?: number;
}

/** Keeps the seeds of later rounds apart from those that people choose by hand. */
const SEED_STRIDE = 1009;

export function onThreads(lineup: Lineup, threads: number): Lineup {
  return threads === 1 && lineup.alone !== undefined ? { ...lineup, members: [lineup.alone] } : lineup;
}

/** How many attempts a race on this many slots has. */
export function widthOf(lineup: Lineup, slots: number): number {
  return lineup.endless ? slots : lineup.members.length;
}

/** The SPEC of a race's attempt. Past the last member the series starts again, with no two alike. */
export function memberOf({ members, seed }: Lineup, rank: number): string {
  const listed = members[rank % members.length];
  const member = seed === undefined || /,\s*seed\s*=/.test(listed) ? listed : `${listed},seed=${seed}`;
  if (rank < members.length) return member;
  const laterSeed = (parseSpec(member).seed % 2 ** 31) + rank * SEED_STRIDE;
  return withOverride(withOverride(member, "ties", "random"), "seed", laterSeed);
}
