import { IntStack } from "./int-stack.ts";
import type { PropagatorId } from "./propagator.ts";
import type { Var } from "./variable.ts";

const enum Field {
  Variable,
  Cause,
  Detail,
  Count,
}

const enum Limit {
  /** One propagation that moves a bound a billion times must not keep a billion entries. */
  UnreadEntries = 1 << 21,
}

/** The variable of each change on the current branch, in order, with its reason: a propagator and one integer of its own. */
export class ChangeLog {
  length = 0;
  /** A search that reads no entries turns this off. They are then only counted. */
  keepsEntries = true;
  /** Entries below this one have been seen by the search. */
  private read = 0;
  private compactAt: number = Limit.UnreadEntries;
  private readonly fields = new IntStack();

  record(x: Var, cause: PropagatorId, detail: number): void {
    if (this.keepsEntries) this.append(x, cause, detail);
    else this.length++;
  }

  variable(entry: number): Var {
    return this.field(entry, Field.Variable) as Var;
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

  private append(x: Var, cause: PropagatorId, detail: number): void {
    const at = this.fields.extend(Field.Count);
    const { items } = this.fields;
    items[at + Field.Variable] = x;
    items[at + Field.Cause] = cause;
    items[at + Field.Detail] = detail;
    if (++this.length === this.compactAt) this.keepLatestUnread();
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
