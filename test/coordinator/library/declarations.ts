/** Lists what a program can name or reach in the built package's types. TypeScript itself has no API for it. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const COMMENT = /\/\*\*[^]*?\*\//g;
const DECLARED = /^(export )?(?:declare )?(?:abstract )?(?:function|class|interface|type|const|enum) (\w+)/;
const LISTED = /^(import|export)(?: type)? \{([^}]*)\}(?: from "(.+)")?;/;
const WHOLE = /^(?:import|export)(?: type)? \*(?: as (\w+))? from "(.+)";/;
/** Members under our own symbols, which no program can name. */
const HIDDEN_MEMBER = /^ {4}(?:private .*|readonly \[[A-Z_]+\]: (?:\{\n[^]*?\n {4}\}|.*);)\n/gm;
const CONSTRUCTOR = /^ {4}constructor\([^]*?\);\n/gm;

interface Name {
  readonly file: string;
  readonly name: string;
}

const statements = new Map<string, string[]>();

/** The emitter indents all but the first and the last line of a statement. */
function statementsOf(file: string): string[] {
  if (!statements.has(file)) {
    const text = readFileSync(file, "utf8")
      .replace(COMMENT, "")
      .replace(/^\s*\n/gm, "");
    statements.set(file, text.split(/^(?=\w)/m));
  }
  return statements.get(file);
}

const fileAt = (from: string, path?: string) =>
  path ? join(dirname(from), path.replace(/\.js$/, ".d.ts")) : from;

/** The names that a file's lists bring in or send out, each with what it stands for. */
function listedIn(file: string, direction: "import" | "export"): [string, Name][] {
  return statementsOf(file).flatMap((statement) => {
    const [, keyword, names, path] = LISTED.exec(statement) ?? [];
    if (keyword !== direction) return [];
    return [...names.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)].map(([, name, alias]): [string, Name] => [
      alias ?? name,
      { file: fileAt(file, path), name },
    ]);
  });
}

function exportsOf(file: string): Map<string, Name> {
  const found = new Map(listedIn(file, "export"));
  for (const statement of statementsOf(file)) {
    const [, isExported, name] = DECLARED.exec(statement) ?? [];
    if (isExported) found.set(name, { file, name });
    const [, alias, path] = WHOLE.exec(statement) ?? [];
    if (path && !alias) for (const entry of exportsOf(fileAt(file, path))) found.set(...entry);
  }
  return found;
}

const textOf = ({ file, name }: Name) =>
  statementsOf(file)
    .filter((statement) => DECLARED.exec(statement)?.[2] === name)
    .join("");

/** Where a name, which may be `namespace.Name`, is declared. Gives nothing for one of the language's own. */
function resolve({ file, name }: Name): Name | undefined {
  if (textOf({ file, name })) return { file, name };
  const [namespace, member] = name.split(".");
  const whole = statementsOf(file).flatMap((statement) => [WHOLE.exec(statement) ?? []]);
  const path = member && whole.find(([, alias]) => alias === namespace)?.[2];
  const next = path
    ? { file: fileAt(file, path), name: member }
    : (new Map(listedIn(file, "import")).get(name) ?? exportsOf(file).get(name));
  return next && resolve(next);
}

/** A class that is exported only as a type cannot be constructed, so its constructor is no promise. */
function publicTextOf(declared: Name, isValue: boolean): string {
  const text = textOf(declared).replace(HIDDEN_MEMBER, "");
  return (isValue ? text : text.replace(CONSTRUCTOR, "")).replace(/^(export )?(declare )?/gm, "");
}

export const exportedNames = (entry: string): string[] => [...exportsOf(entry).keys()].sort();

/** The declarations of the entries' exports, and of all that these mention, in the order of their names. */
export function publicDeclarations(entries: readonly string[], values: readonly string[]): string {
  const texts = new Map<string, { name: string; text: string }>();
  const visit = (mention: Name): void => {
    const declared = resolve(mention);
    const key = `${declared?.file} ${declared?.name}`;
    if (!declared || texts.has(key)) return;
    const text = publicTextOf(declared, values.includes(declared.name));
    texts.set(key, { name: declared.name, text });
    for (const name of new Set(text.match(/\b(?:\w+\.)?[A-Z]\w*/g))) visit({ file: declared.file, name });
  };
  for (const entry of entries) for (const exported of exportsOf(entry).values()) visit(exported);
  const sorted = [...texts.values()].sort((a, b) => (`${a.name} ${a.text}` < `${b.name} ${b.text}` ? -1 : 1));
  return sorted.map(({ text }) => text).join("");
}
