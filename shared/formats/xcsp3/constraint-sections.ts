import { didYouMean } from "../../model/suggestion.ts";
import { Scanner } from "../notation/scanner.ts";
import { TermParser } from "../notation/term-parser.ts";
import { isItem, withoutHoles } from "../notation/terms.ts";
import {
  allowAttributes,
  allowChildren,
  hasText,
  refuse,
  refuseChild,
  type XmlElement,
} from "../xml/element.ts";
import type { Section } from "../xml/stream.ts";
import { formOf } from "./constraints/index.ts";
import { Fields, type Context } from "./fields.ts";
import { postSlide } from "./slide.ts";
import { Template } from "./template.ts";

/** Reads `<constraints>`, and each `<block>` in it. A block's class never excuses it. */
export class ConstraintsSection implements Section {
  /** The children of constraints that have an id, which a later one can repeat with `as`. */
  private readonly parts = new Map<string, XmlElement>();

  constructor(private readonly context: Context) {}

  enter(element: XmlElement): Section | undefined {
    if (element.name !== "block" && element.name !== "group") return undefined;
    allowAttributes(element, []);
    return element.name === "block" ? this : this.groupSection(element);
  }

  read(element: XmlElement): void {
    this.resolveAliases(element);
    if (element.name === "slide") return postSlide(element, this.context);
    const form = formOf(element);
    form.post(new Fields(element, this.context, form.implied));
  }

  private groupSection(group: XmlElement): Section {
    const { context } = this;
    const { id } = group.attributes;
    let template: Template | undefined;
    let uses = 0;
    const read = (child: XmlElement): void => {
      if (!template) {
        if (child.name === "args") refuse(child, "<group> needs a constraint before its <args>");
        this.resolveAliases(child);
        template = new Template(child, context);
        return;
      }
      if (child.name !== "args") refuseChild(group, child, ["args"]);
      allowAttributes(child, []);
      allowChildren(child, []);
      const args = new TermParser(new Scanner(child), context.catalogue).list();
      if (!args.every(isItem)) refuse(child, '<args> cannot hold a parameter ("%")');
      template.post(withoutHoles(args), child, id === undefined ? undefined : `${id}[${uses++}]`);
    };
    return { read };
  }

  private resolveAliases({ children }: XmlElement): void {
    children.forEach((child, at) => {
      const { id, as, ...attributes } = child.attributes;
      if (as !== undefined) {
        const original =
          this.parts.get(as) ??
          refuse(child, `as="${as}" names nothing before it${didYouMean(as, [...this.parts.keys()])}`);
        if (hasText(child)) refuse(child, `<${child.name}> has both content and as="${as}"`);
        children[at] = { ...original, name: child.name, attributes };
      }
      if (id !== undefined) this.parts.set(id, children[at]);
    });
  }
}
