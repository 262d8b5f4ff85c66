import { IntStack } from "./int-stack.ts";
import type { PropagatorId } from "./propagator.ts";
import type { Var } from "./variable.ts";

/** What was asked of a domain. An entry's two operands are described beside each kind. */
export const enum Change {
  /** The requested minimum, and the one before. */
  Min,
  /** The requested maximum, and the one before. */
  Max,
  /** The value, twice. */
  Fix,
  /** The first and the last value removed. */
  Remove,
  /** A word of the domain, and the bits removed from it. */
  RemoveBits,
}

const enum Field {
  Subject,
  First,
  Second,
  Cause,
  Detail,
  Count,
}

const enum Limit {
  KindBits = 3,
  /** One propagation that moves a bound a billion times must not keep a billion entries. */
  UnreadEntries = 1 << 21,
}

/** Every domain change on the current branch, in order, with its reason: a propagator and one integer of its own. */
export class ChangeLog {
  length = 0;
  /** A search that reads no entries turns this off. They are then only counted. */
  keepsEntries = true;
  /** Entries below this one have been seen by the search. */
  private read = 0;
  private compactAt: number = Limit.UnreadEntries;
  private readonly fields = new IntStack();

  record(x: Var, change: Change, first: number, second: number, cause: PropagatorId, detail: number): void {
    if (this.keepsEntries) this.append(x, change, first, second, cause, detail);
    else this.length++;
  }

  private append(
    x: Var,
    change: Change,
    first: number,
    second: number,
    cause: PropagatorId,
    detail: number,
  ): void {
    const at = this.fields.extend(Field.Count);
    const { items } = this.fields;
    items[at + Field.Subject] = (x << Limit.KindBits) | change;
    items[at + Field.First] = first;
    items[at + Field.Second] = second;
    items[at + Field.Cause] = cause;
    items[at + Field.Detail] = detail;
    if (++this.length === this.compactAt) this.keepLatestUnread();
  }

  variable(entry: number): Var {
    return (this.field(entry, Field.Subject) >> Limit.KindBits) as Var;
  }

  change(entry: number): Change {
    return this.field(entry, Field.Subject) & ((1 << Limit.KindBits) - 1);
  }

  firstOperand(entry: number): number {
    return this.field(entry, Field.First);
  }

  secondOperand(entry: number): number {
    return this.field(entry, Field.Second);
  }

  cause(entry: number): PropagatorId {
    return this.field(entry, Field.Cause) as PropagatorId;
  }

  detail(entry: number): number {
    return this.field(entry, Field.Detail);
  }

  get firstUnread(): number {
    return this.read;
  }

  markRead(): void {
    this.read = this.length;
    this.compactAt = this.length + Limit.UnreadEntries;
  }

  truncate(length: number): void {
    this.length = length;
    this.fields.length = length * Field.Count;
    this.read = Math.min(this.read, length);
  }

  private field(entry: number, field: Field): number {
    return this.fields.items[entry * Field.Count + field];
  }

  /** Of the unread entries, keeps each variable's latest. */
  private keepLatestUnread(): void {
    const latest = new Map<Var, number>();
    for (let entry = this.read; entry < this.length; entry++) latest.set(this.variable(entry), entry);
    let kept = this.read;
    for (let entry = this.read; entry < this.length; entry++) {
      if (latest.get(this.variable(entry)) !== entry) continue;
      this.fields.items.copyWithin(kept++ * Field.Count, entry * Field.Count, (entry + 1) * Field.Count);
    }
    this.truncate(kept);
    this.compactAt = kept + Limit.UnreadEntries;
  }
}
