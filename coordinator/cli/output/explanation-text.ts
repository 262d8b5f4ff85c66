import type { ConflictingConstraint, Explanation } from "../../explain/explanation.ts";
import { counted, tabulated } from "./quantities.ts";

const VARIABLES_SHOWN = 6;

export function explanationText(explanation: Explanation): string {
  if (explanation.status !== "UNSAT")
    return explanation.status === "SAT"
      ? "SAT: the model has a solution, so there is no conflict"
      : "UNKNOWN: stopped with no solution and no proof";
  const { conflict, minimal } = explanation;
  const quality = minimal ? "none can be left out" : "not proved minimal, so some may play no part";
  const verdict = `UNSAT: a conflict of ${counted(conflict.length, "constraint")}; ${quality}`;
  return [...tabulated(conflict.map(rowOf)), "", verdict].join("\n");
}

function rowOf({ name, line, number, kind, variables }: ConflictingConstraint): string[] {
  const hidden = variables.length - VARIABLES_SHOWN;
  const scope = variables.slice(0, VARIABLES_SHOWN).join(" ") + (hidden > 0 ? ` and ${hidden} more` : "");
  const place = line === undefined ? `#${number}` : `line ${line}`;
  return [name === undefined ? place : `${place} ${JSON.stringify(name)}`, kind, scope];
}
