import type { Cost } from "../model/cost.ts";
import type { Assignment } from "../model/model.ts";
import type { Part } from "./part.ts";
import type { RaceRequest } from "./request.ts";

/** A part in an attempt's hands. */
export interface Loan {
  readonly id: number;
  readonly part: Part;
}

/** What a stint made of a loan. A ledger takes all of it or none, and only once. */
export interface Settlement {
  readonly id: number;
  /** What takes the part's place. The last is lent first. */
  readonly rest: readonly Part[];
  readonly cut?: Cost;
  /** Of an enumeration: how many solutions are in what was closed, and which, if they are wanted. */
  readonly count: number;
  readonly solutions: readonly Assignment[];
  readonly spentMs: number;
}

/** Where a race's split stands. */
export interface SplitStanding {
  /** The shares of the parts that are not closed. */
  readonly openShare: number;
  /** How many of those are not lent. */
  readonly spare: number;
  /** By all slots together. */
  readonly spentMs: number;
  readonly count: number;
  /** The tightest that any stint used. */
  readonly cut?: Cost;
  /** The rank that closed the last part, and so must claim the result. */
  readonly closer?: number;
  /** Who delivers the solutions of an enumeration, once that is settled. */
  readonly owner?: "split" | "member";
  /** How many members the race has. */
  readonly width: number;
  /** On a cluster, how many slots could search parts. Part jobs may make that more than the width. */
  readonly slots?: number;
  readonly timeLeftMs?: number;
  readonly loan?: Loan;
}

export function slotsOf({ width, slots = 0 }: SplitStanding): number {
  return Math.max(width, slots);
}

/** One attempt's way to the parts of its race. */
export interface Ledger {
  /** Ends the attempt's loan, if it has one: without a settlement, the part is open again as it was. */
  visit(borrows: boolean, settlement?: Settlement): Promise<SplitStanding>;
}

/**
 * On a larger model a split seldom lists first, so its head start only delays the members. If it does, each stint is
 * as long as its path, and the solutions that it holds back grow with the square of the variables.
 */
export const MOST_VARIABLES_LISTED = 2000;

/** An enumeration with a limit does not split, since parts that are searched at once would overshoot it. */
export function maySplit({ lineup, goal }: Pick<RaceRequest, "lineup" | "goal">, variableCount = 0): boolean {
  const { share, failureLimit, given, enumeration } = goal;
  if (enumeration?.deliver && variableCount > MOST_VARIABLES_LISTED) return false;
  const isLimited = (failureLimit ?? given ?? enumeration?.limit) !== undefined;
  const isPortfolio = lineup.endless || lineup.isFromPortfolio === true;
  return isPortfolio && share !== false && !isLimited && !lineup.members.every(isThePapers);
}

/** A portfolio of these is raced to see what the paper's solver does, so no other search may answer for it. */
function isThePapers(spec: string): boolean {
  return spec.trimStart().startsWith("paper");
}
