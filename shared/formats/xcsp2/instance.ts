import type { Constraint } from "../../model/constraint.ts";
import type { Expr, VariableRef } from "../../model/expression.ts";
import type { Ranges } from "../../model/ranges.ts";
import { didYouMean } from "../../model/suggestion.ts";
import type { Draft } from "../draft.ts";
import { scanDomain } from "../notation/domains.ts";
import { Scanner } from "../notation/scanner.ts";
import {
  allowAttributes,
  allowChildren,
  choiceAttribute,
  hasText,
  optionalChild,
  decline,
  refuse,
  refuseChild,
  requiredAttribute,
  type XmlElement,
} from "../xml/element.ts";
import type { Section } from "../xml/stream.ts";
import { GLOBALS } from "./globals.ts";
import { ArgumentParser, scanOperands } from "./parameters.ts";
import { readPredicate, readRelation, type Reference } from "./references.ts";

/** One of the lists that an instance is made of. */
interface Listing {
  readonly item: string;
  /** Counts such as `nbTuples` are allowed and not trusted: files often have them wrong. */
  readonly attributes: readonly string[];
  read(element: XmlElement): void;
}

const GLOBAL_PREFIX = "global:";

/** Reads the children of an XCSP 2.0 or 2.1 `<instance>`. */
export class Xcsp2Section implements Section {
  private readonly domains = new Map<string, Ranges>();
  private readonly variables = new Map<string, VariableRef>();
  private readonly references = new Map<string, Reference>();

  private readonly listings = new Map<string, Listing>([
    [
      "domains",
      { item: "domain", attributes: ["name", "nbValues"], read: (element) => this.readDomain(element) },
    ],
    [
      "variables",
      { item: "variable", attributes: ["name", "domain"], read: (element) => this.readVariable(element) },
    ],
    [
      "relations",
      {
        item: "relation",
        attributes: ["name", "arity", "nbTuples", "semantics"],
        read: (element) => define(this.references, element, readRelation(element)),
      },
    ],
    [
      "predicates",
      {
        item: "predicate",
        attributes: ["name"],
        read: (element) => define(this.references, element, readPredicate(element, this.draft.usage)),
      },
    ],
    [
      "constraints",
      {
        item: "constraint",
        attributes: ["name", "arity", "scope", "reference"],
        read: (element) => this.readConstraint(element),
      },
    ],
  ]);

  constructor(
    private readonly instance: XmlElement,
    private readonly draft: Draft,
  ) {}

  enter(section: XmlElement): Section | undefined {
    const listing = this.listings.get(section.name);
    if (!listing) return undefined;
    allowAttributes(section, [`nb${section.name[0].toUpperCase()}${section.name.slice(1)}`]);
    return {
      read: (element) => {
        if (element.name !== listing.item) refuseChild(section, element, [listing.item]);
        allowAttributes(element, listing.attributes);
        listing.read(element);
      },
    };
  }

  read(child: XmlElement): void {
    if (child.name !== "presentation")
      refuseChild(this.instance, child, ["presentation", ...this.listings.keys()]);
    choiceAttribute(child, "type", ["CSP", "?"], "CSP");
  }

  close(): void {
    if (this.variables.size === 0) refuse(this.instance, "<instance> needs <variables>");
  }

  private readDomain(element: XmlElement): void {
    allowChildren(element, []);
    define(this.domains, element, scanDomain(new Scanner(element)));
  }

  private readVariable(element: XmlElement): void {
    allowChildren(element, []);
    const domain = lookUp(this.domains, element, "domain");
    this.draft.usage.addVariables(1, domain, (reason) => refuse(element, reason));
    define(this.variables, element, this.draft.declare({ name: requiredAttribute(element, "name"), domain }));
  }

  private readConstraint(element: XmlElement): void {
    allowChildren(element, ["parameters"]);
    if (hasText(element)) refuse(element, "<constraint> has text outside <parameters>");
    const scope = scanOperands(
      new Scanner(element, element.name, requiredAttribute(element, "scope")),
      this.variables,
    );
    const isGlobal = requiredAttribute(element, "reference").startsWith(GLOBAL_PREFIX);
    for (const constraint of isGlobal ? this.global(element, scope) : [this.referred(element, scope)])
      this.draft.post(constraint, element.line, element.attributes.name);
  }

  private referred(element: XmlElement, scope: Expr[]): Constraint {
    const reference = lookUp(this.references, element, "reference");
    const complain = (reason: string): never => refuse(element, `${reason} in <constraint>`);
    const parameters = optionalChild(element, "parameters");
    if (parameters) allowChildren(parameters, []);
    if (parameters && !reference.takesParameters && hasText(parameters))
      complain("a relation takes no <parameters>");
    const args =
      parameters && reference.takesParameters ? scanOperands(new Scanner(parameters), this.variables) : scope;
    if (args.length !== reference.arity)
      complain(`"${element.attributes.reference}" takes ${reference.arity} arguments, not ${args.length},`);
    return reference.on(args, complain);
  }

  private global(element: XmlElement, scope: Expr[]): Constraint[] {
    const name = requiredAttribute(element, "reference").slice(GLOBAL_PREFIX.length);
    const global =
      GLOBALS.get(name.toLowerCase()) ??
      decline(
        element,
        `the global constraint "${name}" is not supported${didYouMean(name.toLowerCase(), [...GLOBALS.keys()])}`,
      );
    const parameters = optionalChild(element, "parameters");
    const args = parameters ? new ArgumentParser(parameters, this.variables).all() : [];
    return global.build(args.length > 0 ? args : [scope], () =>
      refuse(parameters ?? element, `the parameters of "${name}" must be ${global.usage}`),
    );
  }
}

function define<Meaning>(known: Map<string, Meaning>, element: XmlElement, meaning: Meaning): void {
  const name = requiredAttribute(element, "name");
  if (known.has(name)) refuse(element, `the name "${name}" is declared twice`);
  known.set(name, meaning);
}

function lookUp<Meaning>(
  known: ReadonlyMap<string, Meaning>,
  element: XmlElement,
  attribute: string,
): Meaning {
  const name = requiredAttribute(element, attribute);
  return (
    known.get(name) ??
    refuse(
      element,
      `unknown ${attribute} "${name}" in <${element.name}>${didYouMean(name, [...known.keys()])}`,
    )
  );
}
