import { allowAttributes, allowChildren, hasText, refuse, type XmlElement } from "../../xml/element.ts";
import type { Fields } from "../fields.ts";

/** What an element may contain. */
export interface Syntax {
  /** The children that it may have, each with the attributes that it may have. */
  readonly children: Readonly<Record<string, readonly string[]>>;
  readonly attributes?: readonly string[];
  /** The child whose tags may be left out, when it is the only one. */
  readonly implied?: string;
}

/** How one XCSP3 constraint is written, and what it becomes. */
export interface Form extends Syntax {
  post(fields: Fields): void;
}

export type Forms = Readonly<Record<string, Form>>;

/** Refuses whatever the form would not read, so that nothing in a file is skipped. */
export function checkSyntax(element: XmlElement, { children, attributes = [], implied }: Syntax): void {
  allowAttributes(element, attributes);
  if (element.children.length > 0) allowChildren(element, Object.keys(children));
  for (const child of element.children) {
    allowAttributes(child, children[child.name]);
    allowChildren(child, []);
  }
  if ((implied === undefined || element.children.length > 0) && hasText(element))
    refuse(element, `<${element.name}> has text outside <${Object.keys(children).join(">, <")}>`);
}
