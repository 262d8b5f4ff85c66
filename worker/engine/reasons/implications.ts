import { hasBit, lowestBit, positionAt, withoutLowestBit } from "../bits.ts";
import type { Domains } from "../domains/domains.ts";
import { IntStack } from "../int-stack.ts";
import { Kind, maximumOf, minimumOf, type Var } from "../variable.ts";
import { Atom } from "./fact.ts";
import { Notebook } from "./notebook.ts";
import { Cause, StepList, Steps, type Step } from "./steps.ts";

/** Steps that a branch may take, beyond a few for each variable, before reasons are no longer kept. */
const SPARE_STEPS = 1 << 21;
const STEPS_PER_VARIABLE = 4;

/**
 * Records each change of a domain as steps of one atom each, and finds the step that made an atom true. What
 * the engine adds to a request, such as a bound moving on past holes, is a step of its own.
 */
export class Implications extends StepList {
  readonly notebook = new Notebook();
  /** The earliest step whose bound has moved again since a reader last reset this. */
  firstOverwritten: Step = Steps.None;
  /** The domains at the root, laid out as the store's own. */
  readonly rootBounds: Int32Array;
  readonly rootBits: Int32Array;
  /** By bound, as `minimumOf` and `maximumOf` number them. */
  private readonly latestBounds: Int32Array;
  private readonly valueSteps: Int32Array;
  /** A variable with bits has a slot for each position, from its entry here. An RVar's entry is its latest hole. */
  private readonly holeIndex: Int32Array;
  /** One more than the step, so that the slots of a large domain are never touched in advance. */
  private readonly holeSlots: Int32Array;
  private readonly noteMarks = new IntStack();

  /** At the root, once the store has all its variables. */
  constructor(
    private readonly domains: Domains,
    private readonly capacity = SPARE_STEPS + STEPS_PER_VARIABLE * domains.variableCount,
  ) {
    super();
    const count = domains.variableCount;
    this.rootBounds = new Int32Array(2 * count);
    this.rootBits = new Int32Array(domains.bits.length);
    this.latestBounds = new Int32Array(2 * count).fill(Steps.None);
    this.valueSteps = new Int32Array(count).fill(Steps.None);
    this.holeIndex = new Int32Array(count).fill(Steps.None);
    let slots = 0;
    for (let x = 0 as Var; x < count; x++) {
      this.copyRootDomain(x);
      if (!this.hasSlots(x)) continue;
      this.holeIndex[x] = slots;
      slots += domains.positionCount(x);
    }
    this.holeSlots = new Int32Array(slots);
  }

  /** A cycle of constraints can move a wide bound a billion times. From here on, each bound takes one step a level. */
  get isFull(): boolean {
    return this.length >= this.capacity;
  }

  latest(bound: number): Step {
    return this.latestBounds[bound];
  }

  /** Of a fixed variable that is no BVar. */
  valueStep(x: Var): Step {
    return this.valueSteps[x];
  }

  /** The step that took out this very value, if neither the root nor a bound did. */
  holeStep(x: Var, value: number): Step {
    if (this.hasSlots(x)) {
      const position = this.domains.positionOf(x, value);
      return position < 0 ? Steps.None : this.holeStepAt(x, position);
    }
    let step = this.latestHole(x);
    while (step !== Steps.None && (value < this.before(step) || value > this.value(step)))
      step = this.previous(step);
    return step;
  }

  holeStepAt(x: Var, position: number): Step {
    return this.holeSlots[this.holeIndex[x] + position] - 1;
  }

  /** Of an RVar. */
  latestHole(x: Var): Step {
    return this.holeIndex[x];
  }

  /** For a value within the root's bounds that has no `holeStep`. */
  isRootHole(x: Var, value: number): boolean {
    const { domains } = this;
    if (!domains.hasBits(x)) return domains.isHole(x, value);
    const position = domains.positionOf(x, value);
    return position < 0 || !hasBit(this.rootBits, domains.firstWord(x), position);
  }

  /** After a BVar has been fixed. */
  onTruth(x: Var, kind: Atom, truth: number, cause: number, detail: number): void {
    const step = this.record(x, kind, kind === Atom.Differs ? 1 - truth : truth, cause, detail);
    this.markBoolean(step);
    this.link(step, 1 - truth, Steps.None);
    this.latestBounds[truth === 1 ? minimumOf(x) : maximumOf(x)] = step;
  }

  onMin(x: Var, requested: number, before: number, cause: number, detail: number): void {
    this.recordBound(x, Atom.AtLeast, requested, before, cause, detail);
    this.onMoved(x, requested, this.domains.max(x));
  }

  onMax(x: Var, requested: number, before: number, cause: number, detail: number): void {
    this.recordBound(x, Atom.AtMost, requested, before, cause, detail);
    this.onMoved(x, this.domains.min(x), requested);
  }

  onFix(x: Var, oldMin: number, oldMax: number, cause: number, detail: number): void {
    const value = this.domains.min(x);
    this.valueSteps[x] = this.record(x, Atom.Equals, value, cause, detail);
    if (value > oldMin) this.recordBound(x, Atom.AtLeast, value, oldMin, Cause.Value, 0);
    if (value < oldMax) this.recordBound(x, Atom.AtMost, value, oldMax, Cause.Value, 0);
  }

  /** Before the values go; `onMoved` follows once they have. The first is present. */
  beforeRemoval(x: Var, first: number, last: number, cause: number, detail: number): void {
    const { domains } = this;
    for (let value = first; value <= last; value = domains.next(x, value)) {
      if (domains.hasBits(x)) this.recordHoleAt(x, domains.positionFrom(x, value), cause, detail);
      else {
        const start = value;
        value = Math.min(last, domains.endOfRun(x, start));
        const step = this.record(x, value > start ? Atom.Outside : Atom.Differs, value, cause, detail);
        this.link(step, start, this.holeIndex[x]);
        this.holeIndex[x] = step;
      }
    }
  }

  beforeRemovalOfBits(x: Var, index: number, removed: number, cause: number, detail: number): void {
    for (let rest = removed; rest !== 0; rest = withoutLowestBit(rest))
      this.recordHoleAt(x, positionAt(index, lowestBit(rest)), cause, detail);
  }

  /** Records what the holes did to the bounds, given those that the steps so far state. */
  onMoved(x: Var, statedMin: number, statedMax: number): void {
    const min = this.domains.min(x);
    const max = this.domains.max(x);
    if (min > statedMin) this.recordBound(x, Atom.AtLeast, min, statedMin, Cause.Holes, 0);
    if (max < statedMax) this.recordBound(x, Atom.AtMost, max, statedMax, Cause.Holes, 0);
    if (min === max) this.valueSteps[x] = this.record(x, Atom.Equals, min, Cause.Bounds, 0);
  }

  pushLevel(): void {
    if (this.depth === 0) this.forgetRoot();
    this.levelStarts.push(this.length);
    this.noteMarks.push(this.notebook.words.length);
  }

  popLevel(): void {
    this.undoTo(this.levelStarts.pop());
    this.notebook.words.length = this.noteMarks.pop();
  }

  /** What holds at the root needs no reason, so it needs no step. */
  forgetRoot(): void {
    for (let step = 0; step < this.length; step++) this.copyRootDomain(this.variable(step));
    this.undoTo(0);
  }

  private hasSlots(x: Var): boolean {
    return this.domains.kind(x) < Kind.Boolean;
  }

  private record(x: Var, kind: Atom, value: number, cause: number, detail: number): Step {
    return this.append(
      x,
      kind,
      value,
      this.isFull && cause !== Cause.Decision ? Cause.Branch : cause,
      detail,
    );
  }

  private recordBound(
    x: Var,
    kind: Atom,
    value: number,
    before: number,
    cause: number,
    detail: number,
  ): void {
    const bound = minimumOf(x) + kind;
    const previous = this.latestBounds[bound];
    if (
      previous >= this.capacity &&
      this.cause(previous) === Cause.Branch &&
      this.level(previous) === this.depth
    )
      return this.moveAgain(previous, value);
    const step = this.record(x, kind, value, cause, detail);
    this.link(step, before, previous);
    this.latestBounds[bound] = step;
  }

  private moveAgain(step: Step, value: number): void {
    this.overwrite(step, value);
    if (this.firstOverwritten === Steps.None || step < this.firstOverwritten) this.firstOverwritten = step;
  }

  private recordHoleAt(x: Var, position: number, cause: number, detail: number): void {
    const value = this.domains.valueAt(x, position);
    const step = this.record(x, Atom.Differs, value, cause, detail);
    const slot = this.holeIndex[x] + position;
    this.link(step, value, slot);
    this.holeSlots[slot] = step + 1;
  }

  private undoTo(length: number): void {
    for (let step = this.length - 1; step >= length; step--) {
      const x = this.variable(step);
      const kind = this.kind(step);
      if (this.isBoolean(step)) this.latestBounds[minimumOf(x) + this.before(step)] = Steps.None;
      else if (kind <= Atom.AtMost) this.latestBounds[minimumOf(x) + kind] = this.previous(step);
      else if (kind === Atom.Equals) this.valueSteps[x] = Steps.None;
      else if (this.hasSlots(x)) this.holeSlots[this.previous(step)] = 0;
      else this.holeIndex[x] = this.previous(step);
    }
    this.length = length;
    if (this.firstOverwritten >= length) this.firstOverwritten = Steps.None;
  }

  private copyRootDomain(x: Var): void {
    const { domains } = this;
    this.rootBounds[minimumOf(x)] = domains.min(x);
    this.rootBounds[maximumOf(x)] = domains.max(x);
    if (!domains.hasBits(x)) return;
    const first = domains.firstWord(x);
    for (let at = first, end = first + domains.wordCount(x); at < end; at++)
      this.rootBits[at] = domains.bits[at];
  }
}
