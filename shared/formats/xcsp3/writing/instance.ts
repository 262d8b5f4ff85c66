import type { Constraint, ConstraintOf, Extension } from "../../../model/constraint.ts";
import { refuseCode } from "../../../model/custom/code.ts";
import { variable } from "../../../model/expression.ts";
import type { ModelData } from "../../../model/model.ts";
import { declareVariables } from "./declarations.ts";
import { FORMS, tuplesOf, type Form, type WritableKind } from "./forms.ts";
import { Ids } from "./ids.ts";
import { tag } from "./markup.ts";
import { Notation } from "./notation.ts";
import { objectivesOf } from "./objectives.ts";
import { standInsFor } from "./stand-ins.ts";

/** The model as an XCSP3 instance with the same solutions. A name that is no valid id is made into one. */
export function writeXcsp3(model: ModelData): string {
  for (const constraint of model.constraints) refuseCode(constraint, "saved");
  const { objective, search } = model;
  const ids = new Ids();
  const { element, references } = declareVariables(model, ids);
  const write = new Notation(references);
  const decisions = search?.decisions?.map(variable) ?? [];
  const sections = [
    element,
    tag("constraints", constraintsOf(model, ids, write)),
    objective !== undefined && objectivesOf(objective, write),
    decisions.length > 0 && tag("annotations", [write.list("decision", decisions)]),
  ];
  return `${tag("instance", sections, { format: "XCSP3", type: objective ? "COP" : "CSP" })}\n`;
}

function constraintsOf({ constraints, variables }: ModelData, ids: Ids, write: Notation): string[] {
  return runsOf(constraints).flatMap((run) => {
    if (run.length > 1) return groupOf(run as Extension[], write);
    const [{ name }] = run;
    return standInsFor(run[0], variables).map((standIn) => {
      const form = FORMS[standIn.kind as WritableKind] as Form<WritableKind>;
      const [element, content, attributes] = form(standIn as ConstraintOf<WritableKind>, write);
      return tag(element, content, { id: name === undefined ? undefined : ids.claim(name), ...attributes });
    });
  });
}

/** Each constraint alone, but for neighbours that share a table, so that it is written once. */
function runsOf(constraints: readonly Constraint[]): Constraint[][] {
  const runs: Constraint[][] = [];
  for (const constraint of constraints) {
    const run = runs.at(-1);
    if (run && shareTable(run[0], constraint)) run.push(constraint);
    else runs.push([constraint]);
  }
  return runs;
}

function shareTable(first: Constraint, second: Constraint): boolean {
  if (first.kind !== "extension" || second.kind !== "extension") return false;
  if (first.name !== undefined || second.name !== undefined) return false;
  return (
    first.tuples === second.tuples &&
    first.supports === second.supports &&
    first.list.length === second.list.length
  );
}

function groupOf(tables: readonly Extension[], write: Notation): string {
  const parameters = tables[0].list.map((_, at) => `%${at}`).join(" ");
  const template = tag("extension", [tag("list", parameters), tuplesOf(tables[0])]);
  return tag("group", [template, ...tables.map(({ list }) => write.list("args", list))]);
}
