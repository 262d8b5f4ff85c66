import { apply, type Expr } from "../../model/expression.ts";
import type { Objective } from "../../model/model.ts";
import {
  allowAttributes,
  allowChildren,
  choiceAttribute,
  decline,
  refuse,
  type XmlElement,
} from "../xml/element.ts";
import { checkSyntax, type Syntax } from "./constraints/form.ts";
import { Fields, type Context } from "./fields.ts";

const SYNTAX: Syntax = { children: { list: [], coeffs: [] }, attributes: ["type"], implied: "list" };

const AGGREGATES = {
  sum: "add",
  product: "mul",
  minimum: "min",
  maximum: "max",
  nValues: "nValues",
} as const;
const TYPES = ["expression", "lex", ...(Object.keys(AGGREGATES) as (keyof typeof AGGREGATES)[])] as const;
const OF_NOTHING: Readonly<Record<string, number | undefined>> = { sum: 0, product: 1, nValues: 0 };

/** Reads `<objectives>`. Several are taken in order of priority, if the file says so. */
export function objectiveOf(section: XmlElement, context: Context): Objective {
  allowAttributes(section, ["combination"]);
  allowChildren(section, ["minimize", "maximize"]);
  const objectives = section.children.map((element) => readObjective(element, context));
  if (objectives.length === 0) refuse(section, "<objectives> needs <minimize> or <maximize>");
  if (objectives.length === 1) return objectives[0];
  const [{ sense }] = objectives;
  if (
    section.attributes.combination !== "lexico" ||
    objectives.some((objective) => objective.sense !== sense)
  )
    decline(
      section,
      'several objectives are supported only with combination="lexico", all minimised or all maximised',
    );
  return { sense, levels: objectives.flatMap(({ levels }) => levels), lexicographic: true };
}

function readObjective(element: XmlElement, context: Context): Objective {
  checkSyntax(element, SYNTAX);
  const sense = element.name === "minimize" ? "minimize" : "maximize";
  const type = choiceAttribute(element, "type", TYPES, "expression");
  const fields = new Fields(element, context, SYNTAX.implied);
  const args = weightedTerms(fields);
  if (args.length === 0) return { sense, levels: [OF_NOTHING[type] ?? fields.fail("the list is empty")] };
  if (type === "lex") return { sense, levels: args, lexicographic: true };
  if (type !== "expression") return { sense, levels: [{ op: AGGREGATES[type], args }] };
  if (args.length > 1) fields.fail('a list needs a type, such as type="sum",');
  return { sense, levels: args };
}

function weightedTerms(fields: Fields): readonly Expr[] {
  const list = fields.list("list");
  if (!fields.has("coeffs")) return list;
  const coeffs = fields.listOfLength("coeffs", list.length);
  return list.map((item, at) => (coeffs[at] === 1 ? item : apply("mul", item, coeffs[at])));
}
