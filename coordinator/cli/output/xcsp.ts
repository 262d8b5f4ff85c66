import { writeInstantiation } from "../../../shared/formats/index.ts";
import type { ObjectiveValue, Outline, Status } from "../../../shared/protocol/result.ts";
import type { Goal } from "../../../shared/protocol/request.ts";
import type { Format } from "./format.ts";

const ANSWERS: Readonly<Record<Status, string>> = {
  SAT: "SATISFIABLE",
  OPTIMAL: "OPTIMUM FOUND",
  UNSAT: "UNSATISFIABLE",
  UNKNOWN: "UNKNOWN",
};

export const XCSP_REFUSAL = "s UNSUPPORTED\n";

/** The protocol of the XCSP3 competitions. */
export function xcspFormat(model: Outline, goal: Goal): Format {
  return {
    improvement: (objective) => `o ${spelled(objective)}\n`,
    enumerated: (values) => prefixed("v", writeInstantiation(model, values)),
    result({ status, assignment, objective, bound, solutionCount, complete, winner, stats }, listed) {
      const instantiation = assignment && listed === 0 && writeInstantiation(model, assignment, objective);
      const comments = [
        ...(goal.enumeration ? [`solutions ${solutionCount}`, `complete ${complete}`] : []),
        ...(bound === undefined ? [] : [`bound ${bound}`]),
        ...(winner === undefined ? [] : [`winner ${winner}`]),
        Object.entries(stats).flat().join(" "),
      ];
      return `s ${ANSWERS[status]}\n${instantiation ? prefixed("v", instantiation) : ""}${prefixed("c", comments.join("\n"))}`;
    },
  };
}

function spelled(objective: ObjectiveValue): string {
  return [objective].flat().join(" ");
}

function prefixed(letter: string, text: string): string {
  return `${letter} ${text.trimEnd().replaceAll("\n", `\n${letter} `)}\n`;
}
