import yargs from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../../shared/model/input-error.ts";
import { COMMANDS } from "./commands/index.ts";
import { exitStatusOf } from "./exit-status.ts";

/** Runs the command that the arguments name, and gives the status to exit with. */
export function runCommandLine(args: readonly string[]): Promise<number> {
  const parser = COMMANDS.reduce((root, addCommand) => addCommand(root), yargs(args))
    .scriptName("mistral")
    .version(manifest.version)
    .alias("help", "h")
    .detectLocale(false)
    .parserConfiguration({ "greedy-arrays": false, "dot-notation": false, "parse-positional-numbers": false })
    .demandCommand(1, "name a command")
    .recommendCommands()
    .strict()
    .wrap(Math.min(110, process.stdout.columns || 110))
    .fail((message: string | null, error: Error | undefined) => {
      throw message === null ? error : new InputError(`${message} (see --help)`);
    });
  return exitStatusOf(() => parser.parseAsync());
}
