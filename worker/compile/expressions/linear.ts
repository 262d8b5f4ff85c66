import { Kind, literal, negation, variableOf, type Literal, type Var } from "../../engine/variable.ts";
import { CREEPING_SIZE } from "../../propagators/creep/shortcut.ts";
import { LongSum } from "../../propagators/linear/long-sum.ts";
import { OffsetEquality } from "../../propagators/linear/offset-equality.ts";
import { ShortSum } from "../../propagators/linear/short-sum.ts";
import { SumDisequality } from "../../propagators/linear/sum-disequality.ts";
import type { Term } from "../../propagators/linear/terms.ts";
import { TernarySum } from "../../propagators/linear/ternary-sum.ts";
import { greatestCommonDivisor } from "../../propagators/predicates/arithmetic.ts";
import { negatedOffer } from "../atoms.ts";
import type { Compiler } from "../compiler.ts";
import { fitsVariable } from "../too-wide.ts";
import { keyOf, negatedForm, scopeOf, shifted, type LinearForm } from "./linear-form.ts";
import { withPartialSums } from "./partial-sums.ts";

/** From this many terms on, keeping a sum up to date costs less than adding it up again. */
const LONG_SUM = 12;

/** A limit that is nearer than this to either end of a sum, such as at most one, gains nothing from partial sums. */
const LOOSE_SLACK = 8;

/** `guard → form ≤ 0`. */
export function postAtMostZero(compiler: Compiler, guard: Literal, given: LinearForm): void {
  const { store } = compiler;
  const form = reduced(given);
  const { terms, constant, least, greatest } = form;
  if (greatest + constant <= 0) return;
  if (least + constant > 0) return compiler.addClause([negation(guard)]);
  if (terms.length === 1 && store.isTrue(guard)) {
    const [{ coefficient, x }] = terms;
    return compiler.assert(coefficient > 0 ? store.setMax(x, -constant) : store.setMin(x, constant));
  }
  const difference = asDifference(form);
  if (isClause(compiler, form)) compiler.addClause([negation(guard), ...terms.map(lowSide)]);
  else if (difference)
    compiler.addPrecedence({ guard, before: difference.plus, gap: constant, after: difference.minus });
  else if (terms.length < LONG_SUM) compiler.post(new ShortSum(guard, terms, -Infinity, -constant));
  else {
    const isLoose = store.isTrue(guard) && Math.min(-constant - least, greatest + constant) >= LOOSE_SLACK;
    compiler.post(new LongSum(store, guard, isLoose ? withPartialSums(compiler, terms) : terms, -constant));
  }
}

/** `guard → form = 0`. */
export function postZero(compiler: Compiler, guard: Literal, given: LinearForm): void {
  const { store } = compiler;
  if (!canBeZero(given)) return compiler.addClause([negation(guard)]);
  const form = reduced(given);
  const { terms, constant } = form;
  if (store.isTrue(guard)) compiler.noteEquation(form);
  if (store.isTrue(guard) && postPrimitiveEquation(compiler, form)) return;
  if (terms.length > 1 && terms.length < LONG_SUM)
    return compiler.post(new ShortSum(guard, terms, -constant, -constant));
  postAtMostZero(compiler, guard, form);
  postAtMostZero(compiler, guard, negatedForm(form));
}

/** `guard → form ≠ 0`. */
export function postNonZero(compiler: Compiler, guard: Literal, given: LinearForm): void {
  const { store } = compiler;
  if (!canBeZero(given)) return;
  const form = reduced(given);
  const { terms, constant } = form;
  if (terms.length === 0) return compiler.addClause([negation(guard)]);
  if (store.isTrue(guard)) {
    if (terms.length === 1)
      return compiler.assert(store.remove(terms[0].x, -constant * terms[0].coefficient));
    const difference = asDifference(form);
    if (difference)
      return compiler.addDisequality({ x: difference.minus, y: difference.plus, offset: constant });
  }
  compiler.post(new SumDisequality(guard, terms, -constant));
}

/** For two forms that are never both at most zero: one of them is. The search may branch on which. */
export function postEitherOrder(compiler: Compiler, first: LinearForm, second: LinearForm): void {
  const order = compiler.newLiteral([...new Set([...scopeOf(first), ...scopeOf(second)])]);
  postAtMostZero(compiler, order, first);
  postAtMostZero(compiler, negation(order), second);
  compiler.extraDecisions.push(variableOf(order));
}

export function literalForAtMostZero(compiler: Compiler, given: LinearForm, offered?: Literal): Literal {
  const form = reduced(given);
  const { terms, constant, least, greatest } = form;
  if (greatest + constant <= 0) return compiler.alwaysTrue;
  if (least + constant > 0) return negation(compiler.alwaysTrue);
  if (terms[0].coefficient < 0) {
    // A comparison and its opposite share one variable.
    return negation(literalForAtMostZero(compiler, opposite(form), negatedOffer(offered)));
  }
  if (terms.length === 1) return compiler.atoms.atMost(terms[0].x, -constant, offered);
  return compiler.shared(literalForAtMostZero, keyOf(form), () => {
    const truth = offered ?? compiler.newLiteral(scopeOf(form));
    postAtMostZero(compiler, truth, form);
    postAtMostZero(compiler, negation(truth), opposite(form));
    return truth;
  });
}

export function literalForZero(compiler: Compiler, given: LinearForm, offered?: Literal): Literal {
  if (!canBeZero(given)) return negation(compiler.alwaysTrue);
  if (given.terms.length === 0) return compiler.alwaysTrue;
  const form = reduced(given.terms[0].coefficient < 0 ? negatedForm(given) : given);
  const { terms, constant, least, greatest } = form;
  if (terms.length === 1) return compiler.atoms.equal(terms[0].x, -constant, offered);
  const difference = asDifference(form);
  if (!difference && least + constant === 0) return literalForAtMostZero(compiler, form, offered);
  if (!difference && greatest + constant === 0)
    return literalForAtMostZero(compiler, negatedForm(form), offered);
  return compiler.shared(literalForZero, keyOf(form), () => {
    const truth = offered ?? compiler.newLiteral(scopeOf(form));
    if (difference) postOffsetEquality(compiler, truth, difference.minus, difference.plus, constant);
    else {
      postZero(compiler, truth, form);
      postNonZero(compiler, negation(truth), form);
    }
    return truth;
  });
}

/** The form that is at most zero exactly when this one is not. */
export function opposite(form: LinearForm): LinearForm {
  return shifted(negatedForm(form), 1);
}

/** The two variables of `plus - minus + constant`, if that is the form and the constant fits 32 bits. */
export function asDifference({ terms, constant }: LinearForm): { plus: Var; minus: Var } | undefined {
  if (terms.length !== 2 || !fitsVariable(constant, constant)) return undefined;
  const [plus, minus] = terms[0].coefficient > 0 ? terms : terms.toReversed();
  return plus.coefficient === 1 && minus.coefficient === -1 ? { plus: plus.x, minus: minus.x } : undefined;
}

/** Posts the equations that have a propagator for holes too, and tells whether this is one. */
function postPrimitiveEquation(compiler: Compiler, form: LinearForm): boolean {
  const { store } = compiler;
  const difference = asDifference(form);
  if (difference) {
    postOffsetEquality(compiler, compiler.alwaysTrue, difference.minus, difference.plus, form.constant);
    return true;
  }
  const isPlain = ({ coefficient, x }: Term): boolean =>
    Math.abs(coefficient) === 1 && store.hasBits(x) && store.size(x) > 2;
  if (form.terms.length !== 3 || !form.terms.every(isPlain)) return false;
  const balance = form.terms.reduce((sum, { coefficient }) => sum + coefficient, 0);
  if (Math.abs(balance) !== 1) return false;
  const [x, y, total] = form.terms.toSorted((a, b) => balance * (b.coefficient - a.coefficient));
  compiler.post(new TernarySum(x.x, y.x, balance * form.constant, total.x));
  return true;
}

/** `truth ↔ x = y + offset`. On wide domains it joins the precedences too, which notice a cycle through it. */
function postOffsetEquality(compiler: Compiler, truth: Literal, x: Var, y: Var, offset: number): void {
  const { store } = compiler;
  compiler.post(new OffsetEquality(truth, x, y, offset));
  if (Math.min(store.size(x), store.size(y)) < CREEPING_SIZE || !fitsVariable(-offset, -offset)) return;
  compiler.addPrecedence({ guard: truth, before: y, gap: offset, after: x });
  compiler.addPrecedence({ guard: truth, before: x, gap: 0 - offset, after: y });
}

/** Whether `form ≤ 0` is on Booleans, and fails only when every term is at its greatest. */
function isClause({ store }: Compiler, { terms, constant, greatest }: LinearForm): boolean {
  return terms.every(
    ({ coefficient, x }) => store.kind(x) === Kind.Boolean && greatest + constant <= Math.abs(coefficient),
  );
}

function lowSide({ coefficient, x }: Term): Literal {
  return coefficient > 0 ? negation(literal(x)) : literal(x);
}

function canBeZero(form: LinearForm): boolean {
  const { constant, least, greatest } = form;
  return least + constant <= 0 && greatest + constant >= 0 && constant % commonDivisor(form) === 0;
}

/** Divides by the coefficients' common divisor. The constant is rounded up, which keeps `form ≤ 0` the same. */
function reduced(form: LinearForm): LinearForm {
  const divisor = commonDivisor(form);
  if (divisor === 1) return form;
  return {
    terms: form.terms.map(({ coefficient, x }) => ({ coefficient: coefficient / divisor, x })),
    constant: Math.ceil(form.constant / divisor) + 0,
    least: form.least / divisor,
    greatest: form.greatest / divisor,
  };
}

function commonDivisor({ terms }: LinearForm): number {
  let divisor = 0;
  for (const { coefficient } of terms) {
    divisor = greatestCommonDivisor(divisor, coefficient);
    if (divisor === 1) break;
  }
  return divisor || 1;
}
