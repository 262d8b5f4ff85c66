import { bitsFrom, bitsUpTo, lowestBit, positionAt, withoutLowestBit, wordOf } from "../bits.ts";
import { Kind, maximumOf, minimumOf, type Literal, type Var } from "../variable.ts";
import { Atom } from "./fact.ts";
import { Noted, type Notebook } from "./notebook.ts";
import { PastDomains } from "./past-domains.ts";
import { Premises } from "./premises.ts";
import { Cause, Steps, type Step } from "./steps.ts";

/**
 * Takes the atoms that imply a fact, and shows the domains as they were when it was inferred. Each atom must have
 * held then. The weaker it is, the more general the clause that is learnt; one that holds at the root is dropped.
 */
export abstract class Explanation extends PastDomains {
  readonly premises = new Premises();

  get notebook(): Notebook {
    return this.steps.notebook;
  }

  /** The generic reason: the domains of the propagator's whole scope, or of the network's member. */
  abstract scope(): void;

  atLeast(x: Var, value: number): void {
    if (value > this.rootMin(x)) this.rest(this.stepOfMin(x, value), value, false);
  }

  atMost(x: Var, value: number): void {
    if (value < this.rootMax(x)) this.rest(this.stepOfMax(x, value), value, false);
  }

  equals(x: Var, value: number): void {
    const { present } = this;
    if (!present.isFixed(x) || present.min(x) !== value) throw untrue();
    if (present.kind(x) !== Kind.Boolean) this.rest(this.steps.valueStep(x), value, false);
    else this.rest(this.steps.latest(value === 1 ? minimumOf(x) : maximumOf(x)), value, false);
  }

  differs(x: Var, value: number): void {
    const { steps } = this;
    if (value < this.rootMin(x) || value > this.rootMax(x)) return;
    const hole = steps.holeStep(x, value);
    if (hole !== Steps.None) return this.rest(hole, value, false);
    if (steps.isRootHole(x, value)) return;
    const isBelow = value < this.present.min(x);
    this.rest(isBelow ? this.stepOfMin(x, value + 1) : this.stepOfMax(x, value - 1), value, true);
  }

  holds(literal: Literal): void {
    if (!this.present.isTrue(literal)) throw untrue();
    this.rest(this.steps.latest(literal), 0, false);
  }

  /** The variable's minimum, as it was. */
  minimum(x: Var): void {
    this.atLeast(x, this.min(x));
  }

  maximum(x: Var): void {
    this.atMost(x, this.max(x));
  }

  /** The value that the variable was fixed to. */
  value(x: Var): void {
    this.equals(x, this.present.min(x));
  }

  /** The variable's whole domain, as it was. */
  domain(x: Var): void {
    const min = this.min(x);
    const max = this.max(x);
    if (min === max) return this.equals(x, min);
    this.atLeast(x, min);
    this.atMost(x, max);
    this.holesBetween(x, min, max);
  }

  /** That the variable had no value in `first..last`. */
  outside(x: Var, first: number, last: number): void {
    if (first > last || last < this.rootMin(x) || first > this.rootMax(x)) return;
    if (first === last) return this.differs(x, first);
    const min = this.min(x);
    const max = this.max(x);
    if (first < min) this.atLeast(x, Math.min(min, last + 1));
    if (last > max) this.atMost(x, Math.max(max, first - 1));
    if (last >= min && first <= max) this.holesBetween(x, Math.max(first, min), Math.min(last, max));
  }

  /** The atoms of a note. */
  noted(note: number): void {
    const { notebook } = this;
    for (let at = 0, end = notebook.length(note); at < end; at += Noted.Length) {
      const x = notebook.read(note, at + Noted.Variable) as Var;
      this.atom(notebook.read(note, at + Noted.Kind), x, notebook.read(note, at + Noted.Value));
    }
  }

  atom(kind: Atom, x: Var, value: number): void {
    if (kind === Atom.AtLeast) this.atLeast(x, value);
    else if (kind === Atom.AtMost) this.atMost(x, value);
    else if (kind === Atom.Equals) this.equals(x, value);
    else this.differs(x, value);
  }

  /** The last resort: every decision so far. Nothing general is learnt from it. */
  decisions(): void {
    const { steps, now } = this;
    for (let level = 1; level <= steps.depth; level++) {
      const end = Math.min(now, level < steps.depth ? steps.levelStart(level + 1) : now);
      for (let step = steps.levelStart(level); step < end && steps.cause(step) < 0; step++) {
        if (steps.cause(step) === Cause.Decision) this.premises.add(step, steps.value(step), false);
      }
    }
  }

  /** The values in `first..last`, within the root's bounds, that had been taken out one by one. */
  protected holesBetween(x: Var, first: number, last: number): void {
    const { present, steps, now, premises } = this;
    if (!present.hasBits(x)) {
      for (let hole = steps.latestHole(x); hole !== Steps.None; hole = steps.previous(hole)) {
        if (hole < now && steps.before(hole) <= last && steps.value(hole) >= first)
          premises.add(hole, steps.value(hole), false);
      }
    } else if (present.kind(x) !== Kind.Boolean) this.holesAmongBits(x, first, last);
  }

  private holesAmongBits(x: Var, first: number, last: number): void {
    const { present, steps } = this;
    const from = present.positionFrom(x, first);
    const above = present.positionFrom(x, last);
    const to = present.valueAt(x, above) === last ? above : above - 1;
    for (let index = wordOf(from), mask = bitsFrom(from); index <= wordOf(to); index++, mask = -1) {
      let gone = this.rootWord(x, index) & ~present.word(x, index) & mask;
      if (index === wordOf(to)) gone &= bitsUpTo(to);
      for (; gone !== 0; gone = withoutLowestBit(gone)) {
        const hole = steps.holeStepAt(x, positionAt(index, lowestBit(gone)));
        if (hole !== Steps.None && hole < this.now) this.premises.add(hole, steps.value(hole), false);
      }
    }
  }

  private stepOfMin(x: Var, value: number): Step {
    const { steps } = this;
    if (value > this.present.min(x)) throw untrue();
    let step = this.upcomingMove(minimumOf(x));
    while (steps.before(step) >= value) step = steps.previous(step);
    return step;
  }

  private stepOfMax(x: Var, value: number): Step {
    const { steps } = this;
    if (value < this.present.max(x)) throw untrue();
    let step = this.upcomingMove(maximumOf(x));
    while (steps.before(step) <= value) step = steps.previous(step);
    return step;
  }

  private rest(step: Step, value: number, isHole: boolean): void {
    if (step >= this.now) throw untrue();
    if (step !== Steps.None) this.premises.add(step, value, isHole);
  }
}

/** A clause learnt from such an atom could cut off solutions, so the attempt must fail instead. */
function untrue(): Error {
  return new Error("an explanation rests on an atom that did not hold");
}
