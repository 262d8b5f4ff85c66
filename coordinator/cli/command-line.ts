import yargs from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../../shared/model/input-error.ts";
import { COMMANDS } from "./commands/index.ts";
import { OutputClosed, printError } from "./output/streams.ts";

const enum ExitStatus {
  Success = 0,
  Failure = 1,
  BadInput = 2,
}

/** Runs the command that the arguments name, and gives the status to exit with. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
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
  try {
    await parser.parseAsync();
    return Number(process.exitCode ?? ExitStatus.Success);
  } catch (error) {
    return report(error);
  }
}

async function report(error: unknown): Promise<ExitStatus> {
  // Whoever reads our output, such as `head`, has seen enough.
  if (error instanceof OutputClosed) return ExitStatus.Success;
  const text =
    error instanceof Error ? (process.env.MISTRAL_DEBUG && error.stack) || error.message : String(error);
  await printError(error instanceof InputError && error.place.file !== undefined ? text : `mistral: ${text}`);
  return error instanceof InputError ? ExitStatus.BadInput : ExitStatus.Failure;
}
