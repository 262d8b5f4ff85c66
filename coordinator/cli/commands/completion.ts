import { defineCommand, type Command } from "../command.ts";
import { COMPLETION_SCRIPTS } from "../completion-scripts.ts";
import { choiceArgument } from "../flag-values.ts";
import { print } from "../output/streams.ts";
import { vocabularyOf } from "../vocabulary.ts";

type Shell = keyof typeof COMPLETION_SCRIPTS;

const SHELL = choiceArgument(
  "completion",
  "whose script to print",
  Object.keys(COMPLETION_SCRIPTS) as Shell[],
);

/** It completes the other commands, and itself. */
export function completionOf(others: readonly Command[]): Command {
  const completion: Command = defineCommand({
    usage: "completion <shell>",
    meaning: "print a script that completes commands and flags, for bash or zsh",
    examples: [
      ['eval "$(mistral completion bash)"', "in ~/.bashrc"],
      ['eval "$(mistral completion zsh)"', "in ~/.zshrc"],
    ],
    flags: (yargs) => yargs.positional("shell", SHELL),
    run: ({ shell }) => print(COMPLETION_SCRIPTS[shell]([...others, completion].map(vocabularyOf))),
  });
  return completion;
}
