import { isVariable, variable } from "../../../shared/model/expression.ts";
import type { OutputItem } from "../../../shared/model/model.ts";
import type { Goal } from "../../../shared/protocol/request.ts";
import { valuesNamed, type Outline, type RaceResult } from "../../../shared/protocol/result.ts";
import type { Format, FormatOptions } from "./format.ts";

/** What MiniZinc expects of a solver. A model from another format shows every variable. */
export function flatZincFormat(model: Outline, goal: Goal, { statistics }: FormatOptions): Format {
  const items =
    model.output ??
    model.variables.map(({ name }, index): OutputItem => ({
      name,
      isBoolean: false,
      cells: [variable(index)],
    }));
  const solutionText = (values: ArrayLike<number>): string =>
    `${items.map((item) => `${item.name} = ${valueText(item, values)};\n`).join("")}----------\n`;
  let shownObjective: string | undefined;
  return {
    improvement(objective, values) {
      shownObjective = String(objective);
      return solutionText(values);
    },
    enumerated: solutionText,
    result(result) {
      const { solution, objective } = result;
      const isOwed = solution && !goal.enumeration && shownObjective !== String(objective);
      const isCount = goal.enumeration?.deliver === false;
      return [
        isOwed ? solutionText(valuesNamed(model, solution)) : "",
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
