import { InputError } from "../../shared/model/input-error.ts";
import { didYouMean } from "../../shared/model/suggestion.ts";

/** What yargs hands over: a list, if the flag was repeated. */
type Given = string | readonly string[];

/** A yargs option that takes one value. Of a repeated flag the last counts, so that scripts can override. */
interface ValueFlag<Value> {
  readonly type: "string";
  readonly requiresArg: true;
  readonly describe: string;
  readonly coerce: (given: Given) => Value;
}

const SECONDS_IN: Readonly<Record<string, number>> = { "": 1, ms: 0.001, s: 1, m: 60, h: 3600, d: 86_400 };

function valueFlag<Value>(describe: string, read: (text: string) => Value): ValueFlag<Value> {
  return {
    type: "string",
    requiresArg: true,
    describe,
    coerce: (given) => read([given].flat().at(-1) ?? ""),
  };
}

export function textFlag(describe: string): ValueFlag<string> {
  return valueFlag(describe, (text) => text);
}

export function integerFlag(
  name: string,
  describe: string,
  least = -Infinity,
  most = Infinity,
): ValueFlag<number> {
  const range = `${least > -Infinity ? ` from ${least}` : ""}${most < Infinity ? ` to ${most}` : ""}`;
  return valueFlag(describe, (text) => {
    const value = Number(text);
    if (/^[-+]?\d+$/.test(text) && Number.isSafeInteger(value) && value >= least && value <= most)
      return value;
    throw new InputError(`--${name} takes an integer${range}, not "${text}"`);
  });
}

/** Gives seconds. */
export function durationFlag(name: string, describe: string): ValueFlag<number> {
  return valueFlag(describe, (text) => secondsOf(`--${name}`, text));
}

export function secondsOf(flag: string, text: string): number {
  const [, amount, unit = ""] = /^(\d*\.?\d+)(ms|s|m|h|d)?$/.exec(text) ?? [];
  const seconds = Number(amount) * SECONDS_IN[unit];
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  throw new InputError(`${flag} takes a positive time such as 90, 1.5s or 5m, not "${text}"`);
}

/** Gives a fraction, which may be written as a percentage. */
export function fractionFlag(name: string, describe: string): ValueFlag<number> {
  return valueFlag(describe, (text) => {
    const [, amount, exponent = "0", percent] = /^(\d*\.?\d+)(?:e([-+]?\d+))?(%)?$/i.exec(text) ?? [];
    // Dividing by 100 would round a second time.
    const fraction = Number(`${amount}e${Number(exponent) - (percent ? 2 : 0)}`);
    if (Number.isFinite(fraction)) return fraction;
    throw new InputError(`--${name} takes a fraction from 0, such as 0.05 or 5%, not "${text}"`);
  });
}

/** Gives bytes. A bare number is megabytes. */
export function sizeFlag(name: string, describe: string): ValueFlag<number> {
  return valueFlag(describe, (text) => {
    const [, amount, unit = "M"] = /^(\d*\.?\d+)(?:([MG])B?)?$/.exec(text.toUpperCase()) ?? [];
    const megabytes = Math.round(Number(amount) * (unit === "G" ? 1024 : 1));
    if (megabytes >= 1 && Number.isFinite(megabytes)) return megabytes * 2 ** 20;
    throw new InputError(`--${name} takes a size from 1M, such as 512, 512M or 2G, not "${text}"`);
  });
}

export function choiceFlag<const Choice extends string>(
  name: string,
  describe: string,
  choices: readonly Choice[],
): ValueFlag<Choice> & { readonly choices: readonly Choice[] } {
  return { ...valueFlag(describe, (text) => choiceOf(`--${name}`, choices, text)), choices };
}

/** A positional argument that is one of a few words. */
export function choiceArgument<const Choice extends string>(
  command: string,
  describe: string,
  choices: readonly Choice[],
): { describe: string; choices: readonly Choice[]; demandOption: true; coerce: (text: string) => Choice } {
  return { describe, choices, demandOption: true, coerce: (text) => choiceOf(command, choices, text) };
}

function choiceOf<Choice extends string>(taker: string, choices: readonly Choice[], text: string): Choice {
  const choice = choices.find((known) => known === text);
  if (choice !== undefined) return choice;
  throw new InputError(`${taker} takes ${choices.join(", ")}, not "${text}"${didYouMean(text, choices)}`);
}

/** Every occurrence counts. */
export function listFlag(describe: string): {
  type: "string";
  array: true;
  requiresArg: true;
  describe: string;
} {
  return { type: "string", array: true, requiresArg: true, describe };
}

export function choiceListFlag(
  name: string,
  describe: string,
  choices: readonly string[],
): ReturnType<typeof listFlag> & { choices: readonly string[]; coerce: (given: string[]) => string[] } {
  const coerce = (given: string[]): string[] => given.map((text) => choiceOf(`--${name}`, choices, text));
  return { ...listFlag(describe), choices, coerce };
}
