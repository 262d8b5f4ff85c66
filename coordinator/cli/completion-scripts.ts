import { PRESETS } from "../../shared/protocol/presets.ts";
import { PORTFOLIOS } from "../portfolio/portfolios.ts";
import { COMMON_FLAGS, type Vocabulary } from "./vocabulary.ts";

/**
 * The words are in the script, so a Tab starts no process, and where none fits the shell completes paths.
 * The completion in yargs offers flags where a file belongs, and cannot be told which shell it is for.
 */
export const COMPLETION_SCRIPTS = {
  bash: (commands: readonly Vocabulary[]): string => `_mistral() {
  local position=$COMP_CWORD name=\${COMP_WORDS[1]} offers=
  local word=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD - 1]}
${offering(commands)}
  COMPREPLY=($(compgen -W "$offers" -- "$word"))
}
complete -o default -F _mistral mistral
`,
  zsh: (commands: readonly Vocabulary[]): string => `_mistral() {
  local position=$((CURRENT - 1)) name=\${words[2]} offers=
  local word=\${words[CURRENT]} before=\${words[CURRENT - 1]}
${offering(commands)}
  compadd -- \${=offers} || _files
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef _mistral mistral
`,
};

/** Sets `offers`, in the syntax that both shells share. */
function offering(commands: readonly Vocabulary[]): string {
  const branch = (pattern: string, words: Iterable<string>): string =>
    `    ${pattern}) offers="${[...words].join(" ")}" ;;`;
  const names = commands.map(({ name }) => name);
  return [
    '  case "$position,$name,$before,$word" in',
    branch("1,-*", COMMON_FLAGS),
    branch("1,*", names),
    ...commands.flatMap(({ name, flags, choices }) => [
      branch(`*,${name},*,-*`, flags),
      ...[...choices].map(([lead, words]) => branch(`*,${name},${lead},*`, words)),
    ]),
    branch("*,--config,*", PRESETS.keys()),
    branch("*,--portfolio,*", PORTFOLIOS.keys()),
    "  esac",
  ].join("\n");
}
