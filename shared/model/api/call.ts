import { InputError } from "../input-error.ts";
import { MAX_VALUE, MIN_VALUE } from "../ranges.ts";
import { didYouMean } from "../suggestion.ts";
import { constant, type Term } from "./terms/term.ts";

/** The keys under which the API's objects keep what users do not see. */
export const TERM = Symbol("term");
export const IS_TEST = Symbol("is a test");

type Check<Item> = (value: unknown, name: string) => Item;

interface Holder {
  readonly [TERM]?: Term;
  readonly [IS_TEST]?: true;
}

/** Checks the arguments of one call of the API, so that a mistake is named where it was made. */
export class Call {
  /** `owner` is the model that the call is about. Without one, the first variable decides. */
  constructor(
    private readonly callee: string,
    public owner?: object,
  ) {}

  fail(reason: string): never {
    throw new InputError(`${this.callee}: ${reason}`);
  }

  refuse(name: string, wanted: string, value: unknown): never {
    return this.fail(`${name} must be ${wanted}, but is ${shown(value)}`);
  }

  /** By default, one that a variable can take. */
  readonly integer = (value: unknown, name: string, min = MIN_VALUE, max = MAX_VALUE): number => {
    if (typeof value !== "number" || !Number.isInteger(value)) return this.refuse(name, "an integer", value);
    return value >= min && value <= max ? value + 0 : this.refuse(name, `from ${min} to ${max}`, value);
  };

  readonly operand = (value: unknown, name: string): Term => {
    if (typeof value === "number")
      return constant(this.integer(value, name, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER));
    const term =
      (value as Holder | undefined)?.[TERM] ?? this.refuse(name, "an integer or an expression", value);
    this.claim(term.owner, name);
    return term;
  };

  readonly test = (value: unknown, name: string): Term => {
    if (!(value as Holder | undefined)?.[IS_TEST])
      this.refuse(name, "a Boolean expression, such as x.eq(1)", value);
    return this.operand(value, name);
  };

  readonly operands = (value: unknown, name: string): Term[] => this.list(value, name, this.operand);

  readonly integers = (value: unknown, name: string): number[] => this.list(value, name, this.integer);

  claim(owner: object | undefined, name: string): void {
    this.owner ??= owner;
    if (owner && owner !== this.owner) this.fail(`${name} belongs to another model`);
  }

  /** A copy, so that a later change to the user's array changes nothing. */
  list<Item>(value: unknown, name: string, check: Check<Item>): Item[] {
    const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
    if (!isList) this.refuse(name, "an array", value);
    return Array.from(value as ArrayLike<unknown>, (item, i) => check(item, `${name}[${i}]`));
  }

  filled<Item>(items: Item[], name: string): Item[] {
    return items.length > 0 ? items : this.fail(`${name} must not be empty`);
  }

  /** Checks that there is one item for each of `other`. */
  matching<Item>(items: Item[], name: string, other: readonly unknown[], otherName: string): Item[] {
    if (items.length === other.length) return items;
    return this.fail(`${name} has length ${items.length}, but ${otherName} has length ${other.length}`);
  }

  /** Rows of one length. */
  matrix(value: unknown, name: string): Term[][] {
    const rows = this.list(value, name, this.operands);
    return rows.map((row, i) => this.matching(row, `${name}[${i}]`, rows[0], `${name}[0]`));
  }

  text(value: unknown, name: string): string {
    return typeof value === "string" && value !== ""
      ? value
      : this.refuse(name, "a string that is not empty", value);
  }

  flag(value: unknown, name: string): boolean {
    if (value === undefined) return false;
    return typeof value === "boolean" ? value : this.refuse(name, "true or false", value);
  }

  record<Shape>(value: Shape, name: string): Shape {
    const isRecord = typeof value === "object" && value !== null && !Array.isArray(value) && !(TERM in value);
    return isRecord ? value : this.refuse(name, "an object", value);
  }

  /** Refuses a misspelt option, which would otherwise change the model in silence. */
  options<Shape extends object>(
    value: Shape,
    known: readonly (keyof Shape & string)[],
    name = "options",
  ): Shape {
    for (const key of Object.keys(this.record(value, name)))
      if (!(known as readonly string[]).includes(key))
        this.fail(
          `unknown key "${key}" in ${name}${didYouMean(key, known) || `; the keys are ${known.join(", ")}`}`,
        );
    return value;
  }
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  if (TERM in value) return IS_TEST in value ? "a Boolean expression" : "an integer expression";
  return Object.prototype.toString.call(value) === "[object GlobalConstraint]"
    ? "a constraint that can only be posted"
    : "an object";
}
