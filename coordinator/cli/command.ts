import type { ArgumentsCamelCase, Argv } from "yargs";

/**
 * A command is one file in `commands/`, listed in `commands/index.ts`. All of them load at every start, so
 * `run` imports whatever is heavy, such as Redis, with `await import`.
 */
interface CommandDefinition<Flags> {
  /** As yargs takes it: `wait <id>`. */
  readonly usage: string;
  readonly meaning: string;
  flags(yargs: Argv): Argv<Flags>;
  /** The process exits when it resolves. An `InputError` exits with 2, and any other error with 1. */
  run(flags: ArgumentsCamelCase<Flags>): Promise<void>;
}

/** Adds itself to a parser. */
export type Command = (yargs: Argv) => Argv;

export function defineCommand<Flags>(definition: CommandDefinition<Flags>): Command {
  return (yargs) =>
    yargs.command(
      definition.usage,
      definition.meaning,
      (parser) => definition.flags(parser),
      (flags) => definition.run(flags),
    );
}
