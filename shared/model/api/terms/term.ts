import type { Condition, Constraint } from "../../constraint.ts";
import type { Expr, Operator } from "../../expression.ts";
import type { Range, Ranges } from "../../ranges.ts";
import { boundsOf, isArithmetic } from "./bounds.ts";

export type Lower = (term: Term) => Expr;

interface Facts {
  readonly args: readonly Term[];
  /** The model of its variables. A constant has none. */
  readonly owner: object | undefined;
  readonly bounds: Range;
  /** Whether it can be undefined, as a division by zero is. */
  readonly partial: boolean;
  /** The global constraint that says that its value meets a condition. */
  readonly meeting?: (lower: Lower, condition: Condition) => Constraint;
}

/** A function that `Expr` has no operator for, so that it needs a variable. It is never undefined. */
export interface FunctionTerm extends Facts {
  readonly op: "function";
  readonly meeting: NonNullable<Facts["meeting"]>;
  readonly compute: (args: readonly number[]) => number;
}

/** A global constraint: posted whole, and spelt out only where its truth is needed. */
export interface GlobalTerm extends Facts {
  readonly op: "global";
  readonly whole: (lower: Lower) => Constraint;
  readonly spelt: () => Term;
}

/**
 * What an expression object holds. Terms are immutable and share their parts, so that each step of a chain
 * costs O(1). They become `Expr` only once a model uses them.
 */
export type Term =
  | (Facts & { readonly op: "constant"; readonly value: number })
  | (Facts & { readonly op: "var"; readonly index: number })
  | (Facts & { readonly op: "in"; readonly ranges: Ranges })
  | (Facts & { readonly op: Operator })
  | FunctionTerm
  | GlobalTerm;

const NO_ARGS: readonly Term[] = [];
const TRUTH: Range = [0, 1];

export function constant(given: number): Term {
  // Adding 0 turns -0 into 0.
  const value = given + 0;
  return { op: "constant", value, args: NO_ARGS, owner: undefined, bounds: [value, value], partial: false };
}

export function variableTerm(owner: object, index: number, domain: Ranges): Term {
  const bounds: Range = [domain[0][0], domain[domain.length - 1][1]];
  return { op: "var", index, args: NO_ARGS, owner, bounds, partial: false };
}

function ownerAmong(terms: readonly Term[]): object | undefined {
  return terms.find(({ owner }) => owner)?.owner;
}

export function operation(op: Operator, args: readonly Term[]): Term {
  const bounds = boundsOf(
    op,
    args.map((argument) => argument.bounds),
  );
  const partial =
    isArithmetic(op) && (args.some((argument) => argument.partial) || mayDivideByZero(op, args));
  return { op, args, owner: ownerAmong(args), bounds, partial };
}

function mayDivideByZero(op: Operator, [first, second]: readonly Term[]): boolean {
  const mayBeZero = ({ bounds: [min, max] }: Term): boolean => min <= 0 && max >= 0;
  if (op === "pow") return mayBeZero(first) && second.bounds[0] < 0;
  return (op === "div" || op === "mod") && mayBeZero(second);
}

export function combine(op: Operator, ...args: Term[]): Term {
  return operation(op, args);
}

export function membership(term: Term, ranges: Ranges): Term {
  return { op: "in", ranges, args: [term], owner: term.owner, bounds: TRUTH, partial: false };
}

export function opposite(term: Term): Term {
  return term.op === "constant" ? constant(-term.value) : combine("neg", term);
}

/** Of no terms, an operation gives its neutral value. */
const variadic =
  (op: Operator, neutral: number) =>
  (terms: readonly Term[]): Term =>
    terms.length > 1 ? operation(op, terms) : (terms[0] ?? constant(neutral));

export const total = variadic("add", 0);
export const allOf = variadic("and", 1);
export const anyOf = variadic("or", 0);

/** Only an undefined value differs from itself. */
function isDefined(term: Term): Term {
  return combine("eq", term, term);
}

export function definedness(terms: readonly Term[]): Term[] {
  return terms.filter(({ partial }) => partial).map(isDefined);
}

/** The term where it is defined, and some value within its bounds elsewhere. */
export function totalised(term: Term): Term {
  if (!term.partial) return term;
  const [min, max] = term.bounds;
  const fallback = constant(Math.max(min, Math.min(max, 0)));
  return { ...combine("if", isDefined(term), term, fallback), partial: false };
}

/** The value where all the conditions hold, and undefined elsewhere. */
export function guarded(value: Term, conditions: readonly Term[]): Term {
  if (conditions.length === 0) return value;
  const nothing = combine("div", constant(0), constant(0));
  return { ...combine("if", allOf(conditions), value, nothing), bounds: value.bounds };
}

export function functionTerm(
  args: readonly Term[],
  bounds: Range,
  definition: Pick<FunctionTerm, "meeting" | "compute">,
): Term {
  return { op: "function", args, owner: ownerAmong(args), bounds, partial: false, ...definition };
}

/** A constraint with an undefined operand is false, whatever its decomposition would make of that. */
export function globalTerm(operands: readonly Term[], whole: GlobalTerm["whole"], spell: () => Term): Term {
  let decomposition: Term | undefined;
  const spelt = (): Term => (decomposition ??= allOf([...definedness(operands), spell()]));
  return {
    op: "global",
    args: NO_ARGS,
    owner: ownerAmong(operands),
    bounds: TRUTH,
    partial: false,
    whole,
    spelt,
  };
}
