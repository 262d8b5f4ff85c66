import { didYouMean } from "../../../model/suggestion.ts";
import { decline, type XmlElement } from "../../xml/element.ts";
import { AUTOMATA } from "./automata.ts";
import { COMPARING } from "./comparing.ts";
import { CONNECTING } from "./connecting.ts";
import { COUNTING } from "./counting.ts";
import { EXTENSION } from "./extension.ts";
import { checkSyntax, type Form } from "./form.ts";
import { LOGIC } from "./logic.ts";
import { PACKING } from "./packing.ts";

const FORMS = new Map<string, Form>(
  Object.entries({
    extension: EXTENSION,
    ...LOGIC,
    ...AUTOMATA,
    ...COMPARING,
    ...COUNTING,
    ...CONNECTING,
    ...PACKING,
  }),
);

/** The form that reads this constraint, once it is known to read all of it. */
export function formOf(element: XmlElement): Form {
  const { name, attributes } = element;
  const form =
    FORMS.get(name) ??
    decline(
      element,
      `the constraint <${name}> is not supported${didYouMean(name, [...FORMS.keys(), "group", "block", "slide"])}`,
    );
  if (attributes.type === "soft") decline(element, `a soft <${name}> is not supported`);
  checkSyntax(element, form);
  return form;
}
