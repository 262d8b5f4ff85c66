import type { Goal } from "../../../shared/protocol/request.ts";
import type { Outline, RaceResult } from "../../../shared/protocol/result.ts";
import type { Format } from "./format.ts";
import { layOut } from "./layout.ts";
import { boundAndGap, counted, tabulated } from "./quantities.ts";
import { displayOf } from "./shown-values.ts";
import { A_SCREEN_OR_TWO, solutionLines, UNLIMITED } from "./solution-text.ts";

/** For people. The answer comes after the solution, where a long one cannot scroll it away. */
export function textFormat(model: Outline, goal: Goal): Format {
  const { variables, symbols = [], repairs } = model;
  const linesOf = displayOf(model);
  return {
    enumerated(values, number) {
      const valueOf = (index: number): number | string =>
        variables[index].symbolic ? symbols[values[index]] : values[index];
      return `solution ${number}\n${linesOf(valueOf, UNLIMITED).join("\n")}\n\n`;
    },
    result(result) {
      const { solution } = result;
      const shown =
        solution && !goal.enumeration
          ? [...linesOf((index) => solution[variables[index].name], A_SCREEN_OR_TWO), ""]
          : [];
      return `${[...shown, ...repairLines(result, goal), verdictOf(result, goal, repairs ? "robust solution" : "solution"), ...attemptLines(result)].join("\n")}\n`;
    },
  };
}

function repairLines({ repairs }: RaceResult, goal: Goal): string[] {
  if (!repairs || goal.enumeration) return [];
  const values = Object.values(repairs);
  const lines = solutionLines(layOut(Object.keys(repairs)), (index) => values[index], A_SCREEN_OR_TWO);
  return ["repairs: any one variable can take this value instead", ...lines, ""];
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
