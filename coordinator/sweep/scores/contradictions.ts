import { compareCosts, orient, type Cost } from "../../../shared/model/cost.ts";
import type { Run } from "../folder/index.ts";
import { groupBy } from "./grouping.ts";

/** Runs on one instance that cannot all be right. */
export interface Contradiction {
  readonly instance: string;
  readonly kind: "SAT against UNSAT" | "different optima" | "a solution better than a claimed optimum";
  /** The run with the best solution. */
  readonly witness: Run;
  /** The runs that say that there is no such solution. */
  readonly denials: readonly Run[];
  /** Those of them that a checked solution proves wrong. A peer's word alone refutes nothing. */
  readonly refuted: readonly Run[];
}

export function hasSolution({ status }: Run): boolean {
  return status === "SAT" || status === "OPTIMAL";
}

export function costOf(run: Run): Cost | undefined {
  if (!hasSolution(run) || run.objective === undefined || !run.sense) return undefined;
  return orient(run.sense, [run.objective].flat());
}

/** `peers` names the entries whose solutions are not checked unless a run says so. */
export function findContradictions(runs: readonly Run[], peers: ReadonlySet<string>): Contradiction[] {
  const isChecked = (run: Run): boolean => run.checked ?? !peers.has(run.entry);
  return [...groupBy(runs, (run) => run.instance)].flatMap(([instance, rivals]) => {
    const solutions = rivals.filter(hasSolution).sort(bestFirst);
    const [witness, checked] = [solutions.at(0), solutions.find(isChecked)];
    if (!witness) return [];
    const denials = rivals.filter((run) => denies(run, witness));
    if (denials.length === 0) return [];
    const refuted = denials.filter((run) => checked && denies(run, checked));
    return { instance, kind: kindOf(witness, denials), witness, denials, refuted };
  });
}

function bestFirst(first: Run, second: Run): number {
  const [one, other] = [costOf(first), costOf(second)];
  if (!one || !other) return Number(!one) - Number(!other);
  return compareCosts(one, other) || Number(second.status === "OPTIMAL") - Number(first.status === "OPTIMAL");
}

function denies(claim: Run, solution: Run): boolean {
  if (claim.status !== "OPTIMAL") return claim.status === "UNSAT";
  const [claimed, found] = [costOf(claim), costOf(solution)];
  if (claimed && found) return compareCosts(found, claimed) < 0;
  // Two optima must be equal even if nobody could tell which way the objective goes.
  const areStated = claim.objective !== undefined && solution.objective !== undefined;
  return areStated && solution.status === "OPTIMAL" && String(claim.objective) !== String(solution.objective);
}

function kindOf(witness: Run, denials: readonly Run[]): Contradiction["kind"] {
  if (denials.some(({ status }) => status === "UNSAT")) return "SAT against UNSAT";
  return witness.status === "OPTIMAL" ? "different optima" : "a solution better than a claimed optimum";
}
