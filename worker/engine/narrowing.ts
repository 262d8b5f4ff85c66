import { bitCount } from "./bits.ts";
import { ChangeLog } from "./change-log.ts";
import { ReversibleDomains } from "./domains/reversible-domains.ts";
import { IntStack, withRoom } from "./int-stack.ts";
import { Event, NO_PROPAGATOR } from "./propagator.ts";
import { Atom, ReusedFact } from "./reasons/fact.ts";
import { Implications } from "./reasons/implications.ts";
import type { Notebook } from "./reasons/notebook.ts";
import { isNegated, Kind, negation, variableOf, type Literal, type Var } from "./variable.ts";

/**
 * The changes that can be asked of a domain. Each is recorded with its reason, and raises its events.
 *
 * A change gives false, and leaves the domain as it was, if it would empty it. Values are integers
 * of any magnitude. `detail` is the propagator's own half of the change's reason.
 */
export class Narrowing extends ReversibleDomains {
  readonly log = new ChangeLog();
  /** The propagator's own half of the latest failure's reason. */
  failureDetail = 0;
  /** The change whose refusal was that failure. It is `Outside` for a removal, and `False` if there was none. */
  readonly refused = new ReusedFact();
  /** The cause of the changes that are made now. */
  protected running = NO_PROPAGATOR;
  /** Variables whose watchers have yet to be woken, and by which events. */
  protected readonly touched = new IntStack();
  protected events = new Uint8Array(16);
  private implications: Implications | undefined = undefined;
  private readonly logMarks = new IntStack();

  setMin(x: Var, min: number, detail = 0): boolean {
    return min <= this.min(x) || this.raiseMin(x, min, detail);
  }

  setMax(x: Var, max: number, detail = 0): boolean {
    return max >= this.max(x) || this.lowerMax(x, max, detail);
  }

  fix(x: Var, value: number, detail = 0): boolean {
    if (!this.contains(x, value)) return this.refuse(Atom.Equals, x, value, detail);
    if (!this.isFixed(x)) this.keepOnly(x, value | 0, detail);
    return true;
  }

  remove(x: Var, value: number, detail = 0): boolean {
    return !this.contains(x, value) || this.removePresent(x, value | 0, value | 0, detail);
  }

  /** Removes `first..last`. */
  removeRange(x: Var, first: number, last: number, detail = 0): boolean {
    const least = this.next(x, first - 1);
    const greatest = Math.min(last, this.max(x));
    return least > greatest || this.removePresent(x, least | 0, greatest | 0, detail);
  }

  /** Removes the positions of `mask` from one word of a variable that has bits. */
  removeBits(x: Var, index: number, mask: number, detail = 0): boolean {
    const removed = this.word(x, index) & mask;
    return removed === 0 || this.removePresentBits(x, index, removed, detail);
  }

  setTrue(literal: Literal, detail = 0): boolean {
    if (this.isTrue(literal)) return true;
    const truth = isNegated(literal) ? 0 : 1;
    if (this.isFalse(literal)) return this.refuse(Atom.Equals, variableOf(literal), truth, detail);
    return this.setTruth(variableOf(literal), truth, Atom.Equals, detail);
  }

  setFalse(literal: Literal, detail = 0): boolean {
    return this.setTrue(negation(literal), detail);
  }

  /** Always false. A propagator whose detail matters returns this rather than a bare `false`. */
  fail(detail = 0): false {
    this.failureDetail = detail;
    this.refused.kind = Atom.False;
    return false;
  }

  /** Where to note a reason, if one may be asked for. */
  get notebook(): Notebook | undefined {
    const { implications } = this;
    return implications === undefined || this.depth === 0 || implications.isFull
      ? undefined
      : implications.notebook;
  }

  /** From now on, keeps what explanations need. At the root, once every variable has been made. */
  recordImplications(capacity?: number): Implications {
    return (this.implications = new Implications(this, capacity));
  }

  /** The first entry of the log that belongs to the current level. */
  get levelStart(): number {
    return this.depth === 0 ? 0 : this.logMarks.top();
  }

  override pushLevel(): void {
    super.pushLevel();
    this.implications?.pushLevel();
    this.log.markRead();
    this.logMarks.push(this.log.length);
  }

  override popLevel(): void {
    super.popLevel();
    this.implications?.popLevel();
    this.log.truncate(this.logMarks.pop());
  }

  protected override makeRoom(count: number): void {
    super.makeRoom(count);
    this.events = withRoom(this.events, count);
  }

  private raiseMin(x: Var, min: number, detail: number): boolean {
    if (min > this.max(x)) return this.refuse(Atom.AtLeast, x, this.max(x) + 1, detail);
    if (this.kinds[x] === Kind.Boolean) return this.setTruth(x, 1, Atom.AtLeast, detail);
    const before = this.min(x);
    this.log.record(x, this.running, detail);
    this.erase(x, before, (min - 1) | 0);
    this.implications?.onMin(x, min | 0, before, this.running, detail);
    return this.touch(x, Event.Min);
  }

  private lowerMax(x: Var, max: number, detail: number): boolean {
    if (max < this.min(x)) return this.refuse(Atom.AtMost, x, this.min(x) - 1, detail);
    if (this.kinds[x] === Kind.Boolean) return this.setTruth(x, 0, Atom.AtMost, detail);
    const before = this.max(x);
    this.log.record(x, this.running, detail);
    this.erase(x, (max + 1) | 0, before);
    this.implications?.onMax(x, max | 0, before, this.running, detail);
    return this.touch(x, Event.Max);
  }

  private keepOnly(x: Var, value: number, detail: number): boolean {
    if (this.kinds[x] === Kind.Boolean) return this.setTruth(x, value, Atom.Equals, detail);
    const min = this.min(x);
    const max = this.max(x);
    this.log.record(x, this.running, detail);
    if (value > min) this.erase(x, min, value - 1);
    if (value < max) this.erase(x, value + 1, max);
    this.implications?.onFix(x, min, max, this.running, detail);
    return this.touchMoved(x, min, max);
  }

  private removePresent(x: Var, first: number, last: number, detail: number): boolean {
    const min = this.min(x);
    const max = this.max(x);
    if (first === min && last === max) return this.refuse(Atom.Outside, x, 0, detail);
    if (this.kinds[x] === Kind.Boolean) return this.setTruth(x, 1 - first, Atom.Differs, detail);
    this.log.record(x, this.running, detail);
    this.implications?.beforeRemoval(x, first, last, this.running, detail);
    this.erase(x, first, last);
    this.implications?.onMoved(x, min, max);
    return this.touchMoved(x, min, max);
  }

  private removePresentBits(x: Var, index: number, removed: number, detail: number): boolean {
    if (bitCount(removed) === this.size(x)) return this.refuse(Atom.Outside, x, 0, detail);
    if (this.kinds[x] === Kind.Boolean) return this.setTruth(x, removed & 1, Atom.Differs, detail);
    const min = this.min(x);
    const max = this.max(x);
    this.log.record(x, this.running, detail);
    this.implications?.beforeRemovalOfBits(x, index, removed, this.running, detail);
    this.eraseBits(x, index, removed);
    this.implications?.onMoved(x, min, max);
    return this.touchMoved(x, min, max);
  }

  private refuse(kind: Atom, x: Var, value: number, detail: number): false {
    this.failureDetail = detail;
    this.refused.set(kind, x, value, detail);
    return false;
  }

  private setTruth(x: Var, truth: number, request: Atom, detail: number): true {
    this.log.record(x, this.running, detail);
    this.decide(x, truth);
    this.implications?.onTruth(x, request, truth, this.running, detail);
    return this.touch(x, truth === 1 ? Event.Min : Event.Max);
  }

  private touchMoved(x: Var, oldMin: number, oldMax: number): true {
    return this.touch(x, (this.min(x) === oldMin ? 0 : Event.Min) | (this.max(x) === oldMax ? 0 : Event.Max));
  }

  private touch(x: Var, moved: number): true {
    if (this.events[x] === 0) this.touched.push(x);
    this.events[x] |= moved | (this.isFixed(x) ? Event.Any | Event.Fixed : Event.Any);
    return true;
  }
}
