import { parseArgs } from "node:util";
import { InputError } from "../../../shared/model/input-error.ts";
import { examplesText } from "../command.ts";
import { secondsOf } from "../flag-values.ts";
import { refuseUnknown } from "../typos.ts";

export const OPTIONS = {
  "all-solutions": { type: "boolean", short: "a" },
  intermediate: { type: "boolean", short: "i" },
  "num-solutions": { type: "string", short: "n" },
  "free-search": { type: "boolean", short: "f" },
  statistics: { type: "boolean", short: "s" },
  verbose: { type: "boolean", short: "v" },
  parallel: { type: "string", short: "p" },
  "random-seed": { type: "string", short: "r" },
  "time-limit": { type: "string", short: "t" },
  gap: { type: "string" },
  share: { type: "string" },
  config: { type: "string", multiple: true },
  portfolio: { type: "string" },
  redis: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

const EXAMPLES = examplesText([
  ["fzn-mistral -f -p 4 -t 90s model.fzn", "race four threads for up to 90 seconds"],
  ["fzn-mistral -a model.fzn", "every solution"],
]);

export const USAGE = `Usage: fzn-mistral [options] FILE

Solves a FlatZinc model; FILE may be compressed, or - for standard input.

  -a               every solution of a satisfaction problem
  -n N             up to N solutions of a satisfaction problem; 0 for all
  -i               print each improvement, which is always done
  -f               free search: the model's own search is one member of a race
  -p N             threads; 1 by default
  -r N             seeds every attempt
  -t TIME          wall time from the start, reading included: milliseconds, or 90s, 5m; 0 for no limit
  -s               print statistics
  -v               describe the race on standard error
  --gap G          stop once the objective is proved to be this near the best: 0.05, 5%
  --share on|off   whether attempts tell each other of solutions, bounds and clauses; on by default
  --config SPEC    race exactly these configurations; repeatable
  --portfolio NAME race a named set of configurations, or one from a file
  --redis URL      race on this cluster
  -h, --help       print this
  --version        print the version

${EXAMPLES}
`;

export type GivenFlags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;

export function parseFlags(args: readonly string[]): GivenFlags {
  // `parseArgs` takes a negative number for a flag, unless it is joined to its own.
  const joined = [...args];
  const seedAt = joined.indexOf("-r");
  if (seedAt >= 0 && /^-\d/.test(joined[seedAt + 1] ?? ""))
    joined.splice(seedAt, 2, `-r${joined[seedAt + 1]}`);
  refuseUnknownOptions(joined);
  try {
    return parseArgs({ args: joined, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new InputError(`${(error as Error).message.split(/\.\s/)[0]} (see --help)`);
  }
}

function refuseUnknownOptions(args: string[]): void {
  const known = Object.keys(OPTIONS).map((name) => `--${name}`);
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens)
    if (token.kind === "option" && !Object.hasOwn(OPTIONS, token.name))
      refuseUnknown("flag", args[token.index].split("=")[0], known);
}

/** Gives seconds. A bare number is milliseconds, as MiniZinc has it, and 0 is no limit. */
export function timeLimitOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/[a-z]$/.test(text)) return secondsOf("-t", text);
  return Number(naturalOf("-t", text)) / 1000 || undefined;
}

export function naturalOf(
  flag: string,
  text: string | undefined,
  least = 0,
  most = Infinity,
): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (/^\d+$/.test(text) && Number.isSafeInteger(value) && value >= least && value <= most) return value;
  throw new InputError(
    `${flag} takes an integer from ${least}${most < Infinity ? ` to ${most}` : ""}, not "${text}"`,
  );
}

/** MiniZinc passes seeds of up to 64 bits. */
export function seedOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^-?\d+$/.test(text)) throw new InputError(`-r takes an integer, not "${text}"`);
  return Number(BigInt.asUintN(31, BigInt(text)));
}
