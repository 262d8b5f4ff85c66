/** What a peer's account of a run comes to, beside our checker's verdict on its solution. */
import { compareCosts, orient } from "../../../shared/model/cost.ts";
import type { Objective } from "../../../shared/model/model.ts";
import type { ObjectiveValue } from "../../../shared/protocol/result.ts";
import type { Improvement } from "../folder/run.ts";
import type { Verdict } from "../instances/verdict.ts";
import type { Measurement } from "../running/venue.ts";
import type { PeerAccount } from "./supervision.ts";

const OUT_OF_MEMORY = "it passed the memory limit";

/** Why the run is an error, if it is one. */
export function faultOf(
  account: PeerAccount,
  verdict: Verdict,
  objective: Objective | undefined,
): string | undefined {
  const { answer, solvedAt, passed, crash, improvements } = account;
  if (verdict.violation !== undefined) return `its solution is wrong: ${verdict.violation}`;
  const [claimed, actual] = [improvements.at(-1)?.[1], verdict.objective];
  if (objective && claimed !== undefined && actual !== undefined) {
    const [claimedCost, actualCost] = [claimed, actual].map((value) =>
      orient(objective.sense, [value].flat()),
    );
    if (compareCosts(claimedCost, actualCost) < 0)
      return `it claims the objective ${textOf(claimed)}, but its solution has ${textOf(actual)}`;
  }
  if (solvedAt !== undefined)
    return answer === "UNSAT" ? "it gave a solution, and then said that there is none" : undefined;
  if (answer === "UNSAT" || passed === "time") return undefined;
  if (passed === "memory") return OUT_OF_MEMORY;
  if (answer === "refused") return crash ?? "it refused the model";
  return crash ?? (answer === "UNKNOWN" ? undefined : "it ended without an answer");
}

/** Of a run that has no fault. */
export function findingsOf(
  account: PeerAccount,
  verdict: Verdict,
  isOptimising: boolean,
): Omit<Measurement, "wallSeconds" | "worker"> {
  const { answer, solvedAt, hasImprovedLate, passed, crash } = account;
  if (solvedAt === undefined) return { status: answer === "UNSAT" ? "UNSAT" : "UNKNOWN", improvements: [] };
  const improvements = withChecked(isOptimising ? account.improvements : [], verdict, account);
  const isProved = isOptimising && (answer === "OPTIMAL" || answer === "exhausted");
  const [bestSeconds = solvedAt, objective] = improvements.at(-1) ?? [];
  const reason = passed === "memory" ? OUT_OF_MEMORY : answer ? undefined : crash;
  return {
    status: isProved ? "OPTIMAL" : "SAT",
    reason,
    objective,
    bestSeconds,
    checked: verdict.isValid === true && !hasImprovedLate,
    improvements,
  };
}

/** A peer need not announce its objective, so that of its checked solution comes last. */
function withChecked(announced: Improvement[], { objective }: Verdict, account: PeerAccount): Improvement[] {
  const { printedAt, solvedAt, wallSeconds, passed } = account;
  if (objective === undefined) return announced;
  const last = announced.at(-1)?.[1];
  if (last === undefined) return [[printedAt ?? solvedAt ?? wallSeconds, objective]];
  // If it was stopped, what it printed then may have come too late.
  const mayBeLate = passed !== undefined;
  return mayBeLate || textOf(last) === textOf(objective)
    ? announced
    : [...announced, [wallSeconds, objective]];
}

function textOf(objective: ObjectiveValue): string {
  return [objective].flat().join(" ");
}
