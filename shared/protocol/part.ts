import type { Cost } from "../model/cost.ts";

export type Relation = ">=" | "<=" | "=" | "!=";

/** An atom on one of the model's variables. With a share, the other side of it is still to be searched. */
export type Step = readonly [variable: number, relation: Relation, value: number, otherShare?: number];

/**
 * A subproblem, as a guiding path (Zhang, Bonacina and Hsiang, "PSATO"): the node at the end of the steps, and the
 * other side of each step that has a share. A share is a guess at a fraction of the whole tree, and proves nothing.
 */
export interface Part {
  readonly steps: readonly Step[];
  /** Of the node at the end. */
  readonly share: number;
}

export const WHOLE: Part = { steps: [], share: 1 };

/** What searches every part. */
export const PART_SPEC = "mac,restarts=none,variables=dom/wdeg,values=objective,last-conflict=0";

/** One turn's work on a part. */
export interface Stint {
  readonly part: Part;
  readonly nodes: number;
  /** A rehearsal is for the weights that it learns. It counts nothing, and leaves the part whole unless it closes it. */
  readonly isRehearsal?: boolean;
}

export interface StintEnd {
  /** What is left of the part, if anything is. */
  readonly rest?: Part;
  /** All else in the part has been reported, or is no better than this. */
  readonly cut?: Cost;
}

export function shareOf({ steps, share }: Part): number {
  return steps.reduce((total, [, , , otherShare = 0]) => total + otherShare, share);
}

/** Disjoint parts that cover this one: the other sides of its first few open steps, and last what that leaves. */
export function divide(part: Part, most: number): Part[] {
  const steps = [...part.steps];
  const pieces: Part[] = [];
  for (const [depth, [variable, relation, value, otherShare]] of part.steps.entries()) {
    if (pieces.length >= most) break;
    if (otherShare === undefined) continue;
    steps[depth] = [variable, relation, value];
    pieces.push({ steps: [...steps.slice(0, depth), otherSideOf(steps[depth])], share: otherShare });
  }
  return [...pieces, { steps, share: part.share }];
}

function otherSideOf([variable, relation, value]: Step): Step {
  if (relation === ">=") return [variable, "<=", value - 1];
  if (relation === "<=") return [variable, ">=", value + 1];
  return [variable, relation === "=" ? "!=" : "=", value];
}
