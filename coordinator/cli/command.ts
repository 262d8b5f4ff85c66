import type { Argv } from "yargs";

/** A whole command line, and what it does. */
export type Example = readonly [line: string, meaning: string];

/**
 * A command is one file in `commands/`, listed in `commands/index.ts`. All of them load at every start, so
 * `run` imports whatever is heavy, such as Redis, with `await import`.
 */
export interface Command<Flags = unknown> {
  /** As yargs takes it: `wait <id>`. */
  readonly usage: string;
  readonly meaning: string;
  readonly examples: readonly [Example, ...Example[]];
  flags(yargs: Argv): Argv<Flags>;
  /** The process exits when it resolves. An `InputError` exits with 2, and any other error with 1. */
  run(flags: Flags): Promise<void>;
}

/** Infers the type of what `run` gets from what `flags` declares. */
export function defineCommand<Flags>(command: Command<Flags>): Command {
  return command;
}

export function commandNameOf({ usage }: Command): string {
  return usage.split(" ")[0];
}

/** yargs would set examples in two columns, and break the lines that people copy. */
export function examplesText(examples: readonly Example[]): string {
  return ["Examples:", ...examples.flatMap(([line, meaning]) => [`  # ${meaning}`, `  ${line}`])].join("\n");
}
