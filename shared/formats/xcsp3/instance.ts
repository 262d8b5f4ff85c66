import { variablesOf } from "../../model/expression.ts";
import type { Draft } from "../draft.ts";
import {
  allowAttributes,
  allowChildren,
  choiceAttribute,
  optionalChild,
  refuse,
  refuseChild,
  type XmlElement,
} from "../xml/element.ts";
import type { Section } from "../xml/stream.ts";
import { Catalogue } from "./catalogue.ts";
import { ConstraintsSection } from "./constraint-sections.ts";
import { Fields, type Context } from "./fields.ts";
import { objectiveOf } from "./objectives.ts";
import { VariablesSection } from "./variables.ts";

/** Advice on how to search. It cannot change the answer, so passing over it is safe. */
const UNUSED_ANNOTATIONS = [
  "output",
  "varHeuristic",
  "valHeuristic",
  "filtering",
  "prepro",
  "search",
  "restarts",
];

/** Reads the children of an XCSP3 `<instance>`. */
export function xcsp3Section(instance: XmlElement, draft: Draft): Section {
  allowAttributes(instance, ["format", "type"]);
  choiceAttribute(instance, "format", ["XCSP3"], "XCSP3");
  const type = choiceAttribute(instance, "type", ["CSP", "COP"], "CSP");
  const context: Context = { draft, catalogue: new Catalogue(draft.symbols, draft.usage) };
  const seen = new Set<string>();
  return {
    enter: (child) => {
      if (seen.has(child.name)) refuse(child, `<instance> takes only one <${child.name}>`);
      seen.add(child.name);
      if (child.name !== "variables" && child.name !== "constraints") return undefined;
      allowAttributes(child, []);
      return child.name === "variables"
        ? new VariablesSection(child, draft, context.catalogue)
        : new ConstraintsSection(context);
    },
    read: (child) => {
      if (child.name === "objectives") draft.objective = objectiveOf(child, context);
      else if (child.name === "annotations") readAnnotations(child, context);
      else refuseChild(instance, child, ["variables", "constraints", "objectives", "annotations"]);
    },
    close: () => {
      if (!seen.has("variables")) refuse(instance, "<instance> needs <variables>");
      if (type === "COP" && !draft.objective)
        refuse(instance, 'an instance of type "COP" needs <objectives>');
    },
  };
}

function readAnnotations(annotations: XmlElement, context: Context): void {
  allowChildren(annotations, ["decision", ...UNUSED_ANNOTATIONS]);
  const decision = optionalChild(annotations, "decision");
  if (!decision) return;
  allowChildren(decision, ["list"]);
  const decisions = new Set<number>();
  for (const item of new Fields(decision, context, "list").list("list")) variablesOf(item, decisions);
  context.draft.search = { decisions: [...decisions] };
}
