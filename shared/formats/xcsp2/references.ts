import type { Constraint } from "../../model/constraint.ts";
import type { Expr } from "../../model/expression.ts";
import { didYouMean } from "../../model/suggestion.ts";
import { tableConstraint } from "../draft.ts";
import { Scanner } from "../notation/scanner.ts";
import { TermParser, type Names } from "../notation/term-parser.ts";
import type { Complaint, Usage } from "../limits.ts";
import { asExpr, bind, type Term } from "../notation/terms.ts";
import { scanBarredTuples } from "../notation/tuples.ts";
import {
  allowChildren,
  choiceAttribute,
  integerAttribute,
  refuse,
  requiredChild,
  type XmlElement,
} from "../xml/element.ts";

/** A relation or a predicate, which constraints refer to by name. */
export interface Reference {
  readonly arity: number;
  /** Whether its arguments are a constraint's `<parameters>` rather than its scope. */
  readonly takesParameters: boolean;
  on(args: readonly Expr[], complain: Complaint): Constraint;
}

export function readRelation(relation: XmlElement): Reference {
  allowChildren(relation, []);
  const supports = choiceAttribute(relation, "semantics", ["supports", "conflicts"]) === "supports";
  const arity = integerAttribute(relation, "arity", 0);
  if (arity < 1) refuse(relation, '<relation> needs an "arity" of 1 or more');
  const tuples = scanBarredTuples(new Scanner(relation), arity);
  return { arity, takesParameters: false, on: (list) => tableConstraint(list, tuples, supports) };
}

export function readPredicate(predicate: XmlElement, usage: Usage): Reference {
  allowChildren(predicate, ["parameters", "expression"]);
  const formals = formalsOf(requiredChild(predicate, "parameters"));
  // Any other child of <expression> says the same in another notation.
  const functional = requiredChild(requiredChild(predicate, "expression"), "functional");
  allowChildren(functional, []);
  const scanner = new Scanner(functional);
  const body: Term[] = [];
  new TermParser(scanner, namesOf(formals, usage)).term(body);
  scanner.expectEnd();
  if (body.length !== 1 || functional.text.includes("%"))
    scanner.expected("one expression on the parameters", 0);
  return {
    arity: formals.length,
    takesParameters: true,
    on: (args, complain) => {
      const [item] = bind(body, { args, restFrom: args.length }, complain);
      return { kind: "intension", predicate: asExpr(item, complain) };
    },
  };
}

/** Reads `int X int Y`. */
function formalsOf(parameters: XmlElement): string[] {
  allowChildren(parameters, []);
  const scanner = new Scanner(parameters);
  const formals: string[] = [];
  while (!scanner.isDone()) {
    scanner.choice(["int"]);
    const name = scanner.word("a parameter's name");
    if (formals.includes(name)) scanner.fail(`"${name}" is declared twice`, scanner.at - name.length);
    formals.push(name);
  }
  return formals;
}

function namesOf(formals: readonly string[], usage: Usage): Names {
  return {
    usage,
    resolve: (name, scanner, into) => {
      const position = formals.indexOf(name);
      if (position >= 0) into.push({ op: "parameter", position });
      else if (name === "true" || name === "false") into.push(Number(name === "true"));
      else scanner.fail(`unknown parameter "${name}"`, scanner.at - name.length, didYouMean(name, formals));
    },
  };
}
