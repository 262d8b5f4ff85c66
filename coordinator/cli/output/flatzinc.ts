import { isVariable } from "../../../shared/model/expression.ts";
import type { OutputItem } from "../../../shared/model/model.ts";
import type { Goal } from "../../../shared/protocol/request.ts";
import type { Outline, RaceResult } from "../../../shared/protocol/result.ts";
import type { Format, FormatOptions } from "./format.ts";
import { joinedTexts } from "./joined-texts.ts";

/** What MiniZinc expects of a solver. A model from another format shows every variable. */
export function flatZincFormat(model: Outline, goal: Goal, { statistics }: FormatOptions): Format {
  const { output, variables } = model;
  const linesOf = (values: ArrayLike<number>): string =>
    output
      ? joinedTexts(output, "", (item) => `${item.name} = ${valueText(item, values)};\n`)
      : joinedTexts(variables, "", ({ name }, index) => `${name} = ${values[index]};\n`);
  const solutionText = (values: ArrayLike<number>): string => `${linesOf(values)}----------\n`;
  let shownObjective: string | undefined;
  return {
    improvement(objective, values) {
      shownObjective = String(objective);
      return solutionText(values);
    },
    enumerated: solutionText,
    result(result) {
      const { assignment, objective } = result;
      const isOwed = assignment && !goal.enumeration && shownObjective !== String(objective);
      const isCount = goal.enumeration?.deliver === false;
      return [
        isOwed ? solutionText(assignment) : "",
        verdictOf(result),
        statistics || isCount ? statisticsOf(model, result) : "",
      ].join("");
    },
  };
}

function valueText({ cells, isBoolean, dimensions }: OutputItem, values: ArrayLike<number>): string {
  const texts = cells.map((cell) => {
    const value = isVariable(cell) ? values[cell.index] : (cell as number);
    return String(isBoolean ? value === 1 : value);
  });
  if (!dimensions) return texts[0];
  const indexSets = dimensions.map(([first, last]) => `${first}..${last}, `).join("");
  return `array${dimensions.length}d(${indexSets}[${texts.join(", ")}])`;
}

function verdictOf({ status, complete }: RaceResult): string {
  if (status === "UNSAT") return "=====UNSATISFIABLE=====\n";
  if (status === "UNKNOWN") return "=====UNKNOWN=====\n";
  return complete ? "==========\n" : "";
}

function statisticsOf(
  { variables }: Outline,
  { stats, solutionCount, objective, bound, winner }: RaceResult,
): string {
  const figures = {
    solveTime: stats.seconds,
    nSolutions: solutionCount,
    objective,
    objectiveBound: bound,
    variables: variables.length,
    nodes: stats.nodes,
    failures: stats.failures,
    restarts: stats.restarts,
    winner,
  };
  const lines = Object.entries(figures)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `%%%mzn-stat: ${name}=${JSON.stringify(value)}\n`);
  return `${lines.join("")}%%%mzn-stat-end\n`;
}
