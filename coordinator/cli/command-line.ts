import yargs, { type Argv } from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../../shared/model/input-error.ts";
import { commandNameOf, examplesText, type Command, type Example } from "./command.ts";
import { COMMANDS } from "./commands/index.ts";
import { exitStatusOf } from "./exit-status.ts";
import { refuseUnknown, refuseUnknownFlags } from "./typos.ts";
import { COMMON_FLAGS, declaredIn, vocabularyOf } from "./vocabulary.ts";

const WIDEST_HELP = 110;

const EXAMPLES: readonly Example[] = [
  ["mistral solve model.xml --time-limit 90s", "solve an XCSP3, XCSP 2.1, FlatZinc or saved model"],
  ["mistral solve --help", "list a command's flags"],
];

/** Each flag has one spelling, and each argument stays the text that was typed. */
const PARSING = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "greedy-arrays": false,
  "parse-positional-numbers": false,
};

/** Runs the command that the arguments name, and gives the status to exit with. */
export function runCommandLine(args: readonly string[], commands = COMMANDS): Promise<number> {
  if (args[0] === "help") return runCommandLine([...args.slice(1), "--help"], commands);
  return exitStatusOf(() => {
    const command = commandIn(args, commands);
    return parserOf(args, commands)
      .fail((message: string | null, error: Error | undefined) => {
        if (message === null) throw error;
        // A mistyped flag swallows the next argument, and yargs would complain of that one's absence.
        refuseUnknownFlags(args, command ? vocabularyOf(command).flags : COMMON_FLAGS);
        if (command && message.startsWith("Not enough non-option"))
          throw new InputError(`expected mistral ${command.usage} (see --help)`);
        throw new InputError(message.endsWith("?") ? message : `${message} (see --help)`);
      })
      .parseAsync();
  });
}

/** Flags may come before the command's name. */
function commandIn(args: readonly string[], commands: readonly Command[]): Command | undefined {
  const names = commands.map(commandNameOf);
  const name = args[0]?.startsWith("-") ? args.find((arg) => names.includes(arg)) : args[0];
  if (name === undefined) return undefined;
  return commands[names.indexOf(name)] ?? refuseUnknown("command", name, names);
}

function parserOf(args: readonly string[], commands: readonly Command[]): Argv {
  return commands
    .reduce(withCommand, yargs(args))
    .scriptName("mistral")
    .version(manifest.version)
    .alias("help", "h")
    .epilogue(examplesText(EXAMPLES))
    .detectLocale(false)
    .parserConfiguration(PARSING)
    .demandCommand(1, "name a command")
    .strict()
    .exitProcess(false)
    .wrap(Math.min(WIDEST_HELP, process.stdout.columns || WIDEST_HELP));
}

function withCommand(root: Argv, command: Command): Argv {
  return root.command(
    command.usage,
    command.meaning,
    (parser) => withBareSwitches(command.flags(parser)).epilogue(examplesText(command.examples)),
    (flags) => command.run(flags),
  );
}

/** yargs would read `--json=yes` as false. */
function withBareSwitches(parser: Argv<unknown>): Argv<unknown> {
  return declaredIn(parser).boolean.reduce((bare, name) => bare.nargs(name, 0), parser);
}
