import yargs, { type Argv } from "yargs";
import { commandNameOf, type Command } from "./command.ts";

export const COMMON_FLAGS = ["--help", "-h", "--version"];

/** The words that a command knows. */
export interface Vocabulary {
  readonly name: string;
  /** Each with its dashes. */
  readonly flags: readonly string[];
  /** What may follow a flag, or the command's own name, where that is one of a few words. */
  readonly choices: ReadonlyMap<string, readonly string[]>;
}

interface Declared {
  readonly key: Record<string, boolean>;
  readonly boolean: readonly string[];
  readonly choices: Record<string, readonly string[]>;
}

/** The types of yargs leave this method out. */
export function declaredIn(parser: Argv<unknown>): Declared {
  return (parser as unknown as { getOptions(): Declared }).getOptions();
}

export function vocabularyOf(command: Command): Vocabulary {
  const name = commandNameOf(command);
  const positionals = command.usage.match(/(?<=[<[])\w+/g) ?? ([] as string[]);
  const { key, choices } = declaredIn(command.flags(yargs([]).help(false).version(false)));
  const own = Object.keys(key).filter((flag) => !positionals.includes(flag));
  const leadOf = (flag: string): string => (positionals.includes(flag) ? name : `--${flag}`);
  return {
    name,
    flags: [...new Set([...own.map(leadOf), ...COMMON_FLAGS])],
    choices: new Map(Object.entries(choices).map(([flag, words]) => [leadOf(flag), words])),
  };
}
