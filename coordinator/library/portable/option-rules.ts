import { InputError } from "../../../shared/model/input-error.ts";
import { didYouMean } from "../../../shared/model/suggestion.ts";

/** What an option takes, in words and as a test. */
export interface Rule {
  readonly takes: string;
  accepts(value: unknown): boolean;
}

/** A rule for each option, so that the compiler notices one that has none. */
export type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
export const isText = (value: unknown): value is string => typeof value === "string";

export const TEXT: Rule = { takes: "a string", accepts: isText };
export const BOOLEAN: Rule = { takes: "true or false", accepts: (value) => typeof value === "boolean" };
export const SECONDS: Rule = {
  takes: "a positive number of seconds",
  accepts: (value) => typeof value === "number" && value > 0,
};

export function integer(least = -Infinity, most = Infinity): Rule {
  return {
    takes: `an integer${least > -Infinity ? ` from ${least}` : ""}${most < Infinity ? ` to ${most}` : ""}`,
    accepts: (value) => Number.isSafeInteger(value) && Number(value) >= least && Number(value) <= most,
  };
}

/** Refuses an option that `call` does not have, and a value that breaks its rule. `undefined` is no value. */
export function checkOptions(call: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (!isObject(options) || Array.isArray(options))
    throw new InputError(`${call}: the options must be an object, not ${shown(options)}`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      const names = Object.keys(rules);
      const advice = didYouMean(name, names) || `; it takes ${names.join(", ")}`;
      throw new InputError(`${call}: unknown option "${name}"${advice}`);
    }
    if (!rules[name].accepts(value))
      throw new InputError(`${call}: ${name} takes ${rules[name].takes}, not ${shown(value)}`);
  }
}

export function shown(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (isObject(value)) return Array.isArray(value) ? "this array" : "this object";
  return isText(value) ? JSON.stringify(value) : String(value);
}
