import { InputError, UnsupportedError, type Place } from "../../model/input-error.ts";
import { didYouMean } from "../../model/suggestion.ts";
import { placeAt, type Mark } from "../places.ts";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly column: number;
  /** How much of the parent's text comes before this element. */
  readonly offset: number;
  readonly children: XmlElement[];
  /** Its own text, without its children's. */
  text: string;
  /** The first is at the start of the text, and one more follows each comment or child. */
  readonly marks: Mark[];
}

/** These say nothing about the solutions, so any element may have them. */
const REMARKS = /^(id|class|note|xmlns|xmlns:.*|xsi:.*|xml:.*)$/;

export function refuse(element: XmlElement, reason: string): never {
  throw new InputError(reason, { line: element.line, column: element.column });
}

/** For what is not broken, but beyond this solver. */
export function decline(element: XmlElement, reason: string): never {
  throw new UnsupportedError(reason, { line: element.line, column: element.column });
}

/** The place in the file of a character of the element's text. */
export function placeIn({ text, marks }: XmlElement, offset: number): Place {
  const mark = marks.findLast((candidate) => candidate.offset <= offset) ?? marks[0];
  return placeAt(text, offset, mark);
}

export function hasText(element: XmlElement): boolean {
  return /\S/.test(element.text);
}

export function requiredAttribute(element: XmlElement, name: string): string {
  return (
    element.attributes[name]?.trim() ?? refuse(element, `<${element.name}> needs the attribute "${name}"`)
  );
}

export function integerAttribute(element: XmlElement, name: string, otherwise: number): number {
  const text = element.attributes[name];
  if (text === undefined) return otherwise;
  if (!/^\s*[+-]?\d{1,9}\s*$/.test(text))
    refuse(element, `${name}="${text}" in <${element.name}> must be an integer of up to nine digits`);
  return Number(text) + 0;
}

export function choiceAttribute<const Choice extends string>(
  element: XmlElement,
  name: string,
  choices: readonly Choice[],
  otherwise?: Choice,
): Choice {
  if (otherwise !== undefined && element.attributes[name] === undefined) return otherwise;
  const text = requiredAttribute(element, name);
  const advice = didYouMean(text, choices) || `; expected ${choices.join(" or ")}`;
  return (
    choices.find((choice) => choice.toLowerCase() === text.toLowerCase()) ??
    decline(element, `${name}="${text}" in <${element.name}> is not supported${advice}`)
  );
}

export function booleanAttribute(element: XmlElement, name: string, otherwise: boolean): boolean {
  return choiceAttribute(element, name, ["true", "false"], otherwise ? "true" : "false") === "true";
}

/** Refuses any other attribute, since it might change the element's meaning. */
export function allowAttributes(element: XmlElement, known: readonly string[]): void {
  for (const name in element.attributes)
    if (!known.includes(name) && !REMARKS.test(name))
      decline(
        element,
        `the attribute "${name}" of <${element.name}> is not supported${didYouMean(name, known)}`,
      );
}

export function allowChildren(element: XmlElement, known: readonly string[]): void {
  for (const child of element.children) if (!known.includes(child.name)) refuseChild(element, child, known);
}

export function refuseChild(parent: XmlElement, child: XmlElement, known: readonly string[]): never {
  decline(child, `<${child.name}> is not supported in <${parent.name}>${didYouMean(child.name, known)}`);
}

export function optionalChild(element: XmlElement, name: string): XmlElement | undefined {
  let found: XmlElement | undefined;
  for (const child of element.children) {
    if (child.name !== name) continue;
    if (found) refuse(child, `<${element.name}> takes only one <${name}>`);
    found = child;
  }
  return found;
}

export function requiredChild(element: XmlElement, name: string): XmlElement {
  return optionalChild(element, name) ?? refuse(element, `<${element.name}> needs <${name}>`);
}
