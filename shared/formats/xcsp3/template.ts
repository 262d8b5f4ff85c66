import type { Item } from "../notation/terms.ts";
import { refuse, type XmlElement } from "../xml/element.ts";
import type { Form } from "./constraints/form.ts";
import { formOf } from "./constraints/index.ts";
import { Fields, type Context } from "./fields.ts";

/** A constraint with parameters, which a `<group>` or a `<slide>` posts many times. */
export class Template {
  /** The number of numbered parameters. `%...` stands for the arguments after them. */
  readonly arity: number = 0;
  readonly isVariadic: boolean = false;
  private readonly form: Form;
  private readonly fields: Fields;

  constructor(element: XmlElement, context: Context) {
    this.form = formOf(element);
    this.fields = new Fields(element, context, this.form.implied);
    const texts = [
      element.attributes.reifiedBy ?? "",
      element.text,
      ...element.children.map(({ text }) => text),
    ];
    for (const text of texts)
      for (const [, position] of text.matchAll(/%(\d+|\.\.\.)/g)) {
        if (position === "...") this.isVariadic = true;
        else this.arity = Math.max(this.arity, Number(position) + 1);
      }
  }

  /** `element` is where the arguments are written. */
  post(args: readonly Item[], element: XmlElement, name: string | undefined): void {
    const { arity, isVariadic, fields } = this;
    if (isVariadic ? args.length < arity : args.length !== arity) {
      const wanted = `${arity}${isVariadic ? " or more" : ""}`;
      refuse(element, `the <${fields.element.name}> template takes ${wanted} arguments, not ${args.length}`);
    }
    fields.use = { args, restFrom: arity, element, name };
    this.form.post(fields);
  }
}
