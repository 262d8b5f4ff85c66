/** An attribute that is undefined is left out. Values are ids, numbers and fixed words, and need no escaping. */
export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** An element with text, or with children, of which the absent ones are left out. */
export function tag(
  name: string,
  content: string | readonly (string | false)[],
  attributes: Attributes = {},
): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const opening = `<${name}${given.map(([key, value]) => ` ${key}="${value}"`).join("")}>`;
  if (typeof content === "string") return `${opening} ${content} </${name}>`;
  const children = content.filter((child) => child !== false);
  return `${opening}${children.map((child) => `\n${child}`.replaceAll("\n", "\n  ")).join("")}\n</${name}>`;
}
