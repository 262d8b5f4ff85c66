import { withRoom } from "../../engine/int-stack.ts";
import { opposite, type AtomLiteral } from "../../engine/reasons/clause-sink.ts";
import { Atom } from "../../engine/reasons/fact.ts";
import type { Implications } from "../../engine/reasons/implications.ts";
import type { Premises } from "../../engine/reasons/premises.ts";
import { Steps, type Step } from "../../engine/reasons/steps.ts";
import type { Store } from "../../engine/store.ts";
import { Kind, literal as literalOf, type Literal, type Var } from "../../engine/variable.ts";
import { isEntailed, isRefuted, type Claim } from "../claim.ts";
import type { Activity } from "./activity.ts";
import { AtomTable, Entry, NO_LITERAL } from "./atom-table.ts";

export const END_OF_LIST = -1 as AtomLiteral;

/** Which literals hold, and since which step. It follows the store's steps, so that a clause reads one byte a literal. */
export class Valuation {
  readonly atoms: AtomTable;
  /** 1 for each literal that holds. It is replaced when atoms are made. */
  truth: Uint8Array;
  /** Steps below the first have been applied here, and clauses have seen those below the second. */
  applied: Step = 0;
  visited: Step = 0;
  private stepOfAtom: Int32Array;
  /** The literals that one step made true form a list. One is added to each link, so that 0 ends it. */
  private firstOfStep = new Int32Array(1 << 10);
  private nextOfAtom: Int32Array;

  constructor(
    private readonly store: Store,
    private readonly steps: Implications,
  ) {
    const { count, alwaysTrue } = (this.atoms = new AtomTable(store.variableCount, steps));
    this.truth = new Uint8Array(2 * count);
    this.stepOfAtom = new Int32Array(count).fill(Steps.None);
    this.nextOfAtom = new Int32Array(count);
    this.truth[alwaysTrue << 1] = 1;
    for (let x = 0 as Var; x < alwaysTrue; x++)
      if (store.kind(x) === Kind.Boolean && store.isFixed(x)) this.truth[literalOf(x) + 1 - store.min(x)] = 1;
  }

  isOpen(atom: number): boolean {
    return (this.truth[atom << 1] | this.truth[(atom << 1) | 1]) === 0;
  }

  /** Whether the atom is in the list of some step. */
  isListed(atom: number): boolean {
    return !this.isOpen(atom) && this.stepOfAtom[atom] !== Steps.None;
  }

  holdsAtRoot(literal: AtomLiteral): boolean {
    return (
      this.truth[literal] === 1 && (this.steps.depth === 0 || this.stepOfAtom[literal >> 1] === Steps.None)
    );
  }

  firstOf(step: Step): AtomLiteral {
    return (this.firstOfStep[step] - 1) as AtomLiteral;
  }

  nextAfter(literal: AtomLiteral): AtomLiteral {
    return (this.nextOfAtom[literal >> 1] - 1) as AtomLiteral;
  }

  /** At the root, once caught up. A claim that the root decides gets a constant. */
  literalAtRoot(claim: Claim): AtomLiteral {
    const always = (this.atoms.alwaysTrue << 1) as AtomLiteral;
    if (isEntailed(this.store, claim)) return always;
    if (isRefuted(this.store, claim)) return opposite(always);
    const { kind, x, value } = claim;
    if (this.store.kind(x) !== Kind.Boolean) return this.literal(kind, x, value, Steps.None);
    const isOne = kind === Atom.Differs ? value === 0 : value === 1;
    return (literalOf(x) + Number(!isOne)) as AtomLiteral;
  }

  /** Not for a BVar. A new literal holds since the given step, unless that is none. */
  literal(kind: Atom, x: Var, value: number, since: Step): AtomLiteral {
    const known = this.knownLiteral(kind, x, value);
    if (known !== NO_LITERAL) return known;
    const { atoms } = this;
    const field = kind < Atom.Equals ? Entry.AtLeast : Entry.Equals;
    const made = (atoms.create(x, kind === Atom.AtMost ? value + 1 : value, field) +
      (kind & 1)) as AtomLiteral;
    this.truth = withRoom(this.truth, 2 * atoms.count);
    this.stepOfAtom = withRoom(this.stepOfAtom, atoms.count);
    this.nextOfAtom = withRoom(this.nextOfAtom, atoms.count);
    this.truth[made] = this.truth[opposite(made)] = 0;
    if (since !== Steps.None) this.assign(made, since);
    return made;
  }

  knownLiteral(kind: Atom, x: Var, value: number): AtomLiteral {
    const field = kind < Atom.Equals ? Entry.AtLeast : Entry.Equals;
    const found = this.atoms.find(x, kind === Atom.AtMost ? value + 1 : value, field);
    return found === NO_LITERAL ? found : ((found + (kind & 1)) as AtomLiteral);
  }

  /** Makes an open literal hold, in the store and here. */
  impose(literal: AtomLiteral, detail: number): void {
    const { atoms, store } = this;
    const atom = literal >> 1;
    const isNegated = (literal & 1) === 1;
    if (atoms.isBoolean(atom)) store.setTrue(literal as Literal, detail);
    else {
      const x = atoms.variable(atom);
      const value = atoms.value(atom);
      if (atoms.isEquality(atom)) {
        if (isNegated) store.remove(x, value, detail);
        else store.fix(x, value, detail);
      } else if (isNegated) store.setMax(x, value - 1, detail);
      else store.setMin(x, value, detail);
    }
    this.catchUp();
  }

  /** Adds a literal that holds to a reason. */
  cite(literal: AtomLiteral, premises: Premises): void {
    const { atoms, steps } = this;
    const atom = literal >> 1;
    const step = this.stepOfAtom[atom];
    if (step === Steps.None) return;
    if (atoms.isBoolean(atom)) premises.add(step, 0, false);
    else if (atoms.isEquality(atom)) premises.add(step, atoms.value(atom), steps.isBound(step));
    else premises.add(step, atoms.value(atom) - (literal & 1), false);
  }

  catchUp(): void {
    const { steps } = this;
    if (steps.firstOverwritten !== Steps.None) this.rewind();
    if (steps.length > this.firstOfStep.length) this.firstOfStep = withRoom(this.firstOfStep, steps.length);
    for (let step = this.applied; step < steps.length; step++) {
      const x = steps.variable(step);
      if (steps.isBoolean(step)) this.assign((literalOf(x) + steps.before(step)) as AtomLiteral, step);
      else if (this.atoms.start(x) !== this.atoms.end(x)) this.apply(step, x);
    }
    this.applied = steps.length;
  }

  /** Before the store forgets the steps from this one on. */
  undoTo(first: Step, activity: Activity): void {
    const { truth, firstOfStep } = this;
    for (let step = first; step < this.applied; step++) {
      for (let literal = this.firstOf(step); literal !== END_OF_LIST; literal = this.nextAfter(literal)) {
        truth[literal] = 0;
        activity.onUndone(literal);
      }
      firstOfStep[step] = 0;
    }
    this.applied = Math.min(this.applied, first);
    this.visited = Math.min(this.visited, first);
  }

  /** Before the store opens its first level, and with it forgets the root's steps. */
  leaveRoot(): void {
    for (let step = 0; step < this.applied; step++) {
      for (let literal = this.firstOf(step); literal !== END_OF_LIST; literal = this.nextAfter(literal))
        this.stepOfAtom[literal >> 1] = Steps.None;
      this.firstOfStep[step] = 0;
    }
    this.applied = this.visited = 0;
  }

  private rewind(): void {
    const { steps } = this;
    for (let step = steps.firstOverwritten; step < this.applied; step++)
      if (steps.isBound(step)) this.apply(step, steps.variable(step));
    this.visited = Math.min(this.visited, steps.firstOverwritten);
    steps.firstOverwritten = Steps.None;
  }

  private apply(step: Step, x: Var): void {
    const { steps } = this;
    const kind = steps.kind(step);
    const value = steps.value(step);
    if (kind === Atom.AtLeast) this.applyMinimum(step, x, steps.before(step), value);
    else if (kind === Atom.AtMost) this.applyMaximum(step, x, value, steps.before(step));
    else if (kind === Atom.Equals) this.assignAt(this.atoms.find(x, value, Entry.Equals), 0, step);
    else this.applyHole(step, x, steps.before(step), value);
  }

  private applyMinimum(step: Step, x: Var, before: number, min: number): void {
    const { atoms } = this;
    const { entries } = atoms;
    for (
      let at = atoms.from(x, before), end = atoms.end(x);
      at < end && entries[at] <= min;
      at += Entry.Length
    ) {
      this.assignAt(entries[at + Entry.AtLeast], 0, step);
      if (entries[at] < min) this.assignAt(entries[at + Entry.Equals], 1, step);
    }
  }

  private applyMaximum(step: Step, x: Var, max: number, before: number): void {
    const { atoms } = this;
    const { entries } = atoms;
    for (
      let at = atoms.from(x, max + 1), end = atoms.end(x);
      at < end && entries[at] <= before;
      at += Entry.Length
    ) {
      this.assignAt(entries[at + Entry.AtLeast], 1, step);
      this.assignAt(entries[at + Entry.Equals], 1, step);
    }
  }

  private applyHole(step: Step, x: Var, first: number, last: number): void {
    const { atoms } = this;
    const { entries } = atoms;
    for (
      let at = atoms.from(x, first), end = atoms.end(x);
      at < end && entries[at] <= last;
      at += Entry.Length
    )
      this.assignAt(entries[at + Entry.Equals], 1, step);
  }

  /** An entry's field, which may have no atom yet, or one that an earlier step decided. */
  private assignAt(positive: number, negation: number, step: Step): void {
    if (positive !== NO_LITERAL && this.truth[positive + negation] === 0)
      this.assign((positive + negation) as AtomLiteral, step);
  }

  private assign(literal: AtomLiteral, step: Step): void {
    this.truth[literal] = 1;
    this.stepOfAtom[literal >> 1] = step;
    this.nextOfAtom[literal >> 1] = this.firstOfStep[step];
    this.firstOfStep[step] = literal + 1;
  }
}
