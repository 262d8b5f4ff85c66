import type { Argv } from "yargs";

/** Declares a positional argument that is a path, or `-`. */
export function withFileArgument<Others, Name extends string>(
  yargs: Argv<Others>,
  name: Name,
  describe: string,
): Argv<Others & Record<Name, string>> {
  // Without `nargs`, yargs takes a lone dash for a flag.
  return yargs.positional(name, { type: "string", demandOption: true, describe }).nargs(name, 1) as Argv<
    Others & Record<Name, string>
  >;
}
