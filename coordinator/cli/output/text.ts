import type { Assignment } from "../../../shared/model/model.ts";
import { completed, type Steps } from "../../../shared/model/steps.ts";
import type { Goal } from "../../../shared/protocol/request.ts";
import type { Outline, RaceResult } from "../../../shared/protocol/result.ts";
import type { Format } from "./format.ts";
import { boundAndGap, counted, tabulated } from "./quantities.ts";
import { repairsDisplayOf, solutionDisplayOf, type Display } from "./shown-values.ts";
import { A_SCREEN_OR_TWO, UNLIMITED, type Room } from "./solution-text.ts";

const REPAIRS_HEADING = "repairs: any one variable can take this value instead";

/** For people. The answer comes after the solution, where a long one cannot scroll it away. */
export function textFormat(model: Outline, goal: Goal): Format {
  const sheet = new Sheet(model, goal);
  const noun = model.repairs ? "robust solution" : "solution";
  return {
    preparation: sheet.preparation,
    enumerated: (values, number) => `solution ${number}\n${sheet.linesOf(values, UNLIMITED).join("\n")}\n`,
    result(result) {
      const { assignment } = result;
      const shown = assignment && !goal.enumeration ? sheet.linesOf(assignment, A_SCREEN_OR_TWO) : [];
      return `${[...shown, verdictOf(result, goal, noun), ...attemptLines(result)].join("\n")}\n`;
    },
  };
}

/** Where each value goes. A large model takes seconds to lay out, which must not come before or after its race. */
class Sheet {
  readonly preparation: Steps<void>;
  private readonly sections: { readonly heading: readonly string[]; readonly display: Display }[] = [];

  constructor(model: Outline, goal: Goal) {
    this.preparation = this.prepare(model, goal);
  }

  /** Each section ends with a blank line. */
  linesOf(values: Assignment, room: Room): string[] {
    completed(this.preparation);
    return this.sections.flatMap(({ heading, display }) => [...heading, ...display(values, room), ""]);
  }

  private *prepare(model: Outline, { enumeration }: Goal): Steps<void> {
    if (enumeration?.deliver === false) return;
    this.sections.push({ heading: [], display: yield* solutionDisplayOf(model) });
    if (model.repairs && !enumeration)
      this.sections.push({
        heading: [REPAIRS_HEADING],
        display: yield* repairsDisplayOf(model, model.repairs),
      });
  }
}

function verdictOf(result: RaceResult, goal: Goal, noun: string): string {
  const { seconds, nodes, failures } = result.stats;
  const effort = `${seconds.toFixed(2)} s, ${counted(nodes, "node")}, ${counted(failures, "failure")}`;
  const { bound, objective, complete } = result;
  const proved = bound === undefined || complete ? "" : `, ${boundAndGap(bound, objective)}`;
  return `${result.status}: ${answerOf(result, goal, noun)}${proved} (${effort})`;
}

function answerOf(
  { status, objective, solutionCount, complete }: RaceResult,
  goal: Goal,
  noun: string,
): string {
  if (status === "UNSAT") return `there is no ${noun}`;
  if (status === "UNKNOWN") return `stopped with no ${noun} and no proof`;
  if (goal.enumeration) return `${complete ? "exactly" : "at least"} ${counted(solutionCount, noun)}`;
  if (objective === undefined) return `found a ${noun}`;
  return `objective ${[objective].flat().join(" ")}, ${complete ? "proved best" : "not proved best"}`;
}

function attemptLines({ attempts }: RaceResult): string[] {
  const rows = attempts.map(({ outcome, nodes, config, subproblems }) => [
    outcome,
    counted(nodes, "node"),
    subproblems === undefined ? config : `${config} on ${counted(subproblems, "subproblem")}`,
  ]);
  return tabulated(rows).map((line) => `  ${line}`);
}
