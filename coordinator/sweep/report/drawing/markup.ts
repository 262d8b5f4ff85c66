import { html as template, raw } from "hono/html";
import type { HtmlEscapedString } from "hono/utils/html";

/** Text that is already HTML or SVG. Any other text that goes into a template is escaped. */
export type Markup = HtmlEscapedString;

type Part = Markup | string | number | false | undefined | readonly Part[];

/** Hono's template, which gives a promise only if a part is one. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return template(strings, ...parts) as Markup;
}

export function markup(trusted: string): Markup {
  return raw(trusted);
}
