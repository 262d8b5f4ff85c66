import type { Cell, Trail } from "./trail.ts";

/** A reversible subset of `0..capacity-1` that only shrinks along a branch. Removed members follow the present ones. */
export class SparseSet {
  readonly members: Int32Array;
  private readonly places: Int32Array;
  private readonly count: Cell;

  constructor(
    private readonly trail: Trail,
    capacity: number,
  ) {
    this.members = new Int32Array(capacity);
    for (let member = 0; member < capacity; member++) this.members[member] = member;
    this.places = this.members.slice();
    this.count = trail.newCell(capacity);
  }

  get size(): number {
    return this.trail.get(this.count);
  }

  has(member: number): boolean {
    return this.places[member] < this.size;
  }

  /** Swaps a present member with the last one, so a loop that removes should run downwards. */
  remove(member: number): void {
    const { members, places } = this;
    const last = this.size - 1;
    const moved = members[last];
    members[places[member]] = moved;
    places[moved] = places[member];
    members[last] = member;
    places[member] = last;
    this.trail.set(this.count, last);
  }
}
