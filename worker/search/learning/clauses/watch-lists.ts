import { withRoom } from "../../../engine/int-stack.ts";
import type { AtomLiteral } from "../../../engine/reasons/clause-sink.ts";

export const enum Watcher {
  /** A literal of the clause. While it holds, the clause need not be read. */
  Blocker,
  /** The clause's address, complemented if the blocker is its only other literal. */
  Clause,
  Length,
}

const enum List {
  Start,
  End,
  Limit,
  Shift = 2,
}

const FIRST_ROOM = 2 * Watcher.Length;

/** For each literal, the clauses to visit when it becomes false. A list that outgrows its room moves to the pool's end. */
export class WatchLists {
  /** It is replaced when it grows. */
  pool = new Int32Array(1 << 12);
  private poolInUse = 0;
  private lists = new Int32Array(1 << 8);

  start(literal: AtomLiteral): number {
    return this.lists[(literal << List.Shift) + List.Start];
  }

  end(literal: AtomLiteral): number {
    return this.lists[(literal << List.Shift) + List.End];
  }

  truncate(literal: AtomLiteral, end: number): void {
    this.lists[(literal << List.Shift) + List.End] = end;
  }

  makeRoom(literalCount: number): void {
    this.lists = withRoom(this.lists, literalCount << List.Shift);
  }

  add(literal: AtomLiteral, blocker: AtomLiteral, clause: number): void {
    const { lists } = this;
    const list = literal << List.Shift;
    if (lists[list + List.End] === lists[list + List.Limit]) this.move(list);
    const at = lists[list + List.End];
    this.pool[at + Watcher.Blocker] = blocker;
    this.pool[at + Watcher.Clause] = clause;
    lists[list + List.End] = at + Watcher.Length;
  }

  /** Empties every list, and leaves each the room that it was using. */
  clear(): void {
    const { lists } = this;
    let start = 0;
    for (let list = 0; list < lists.length; list += 1 << List.Shift) {
      const room = lists[list + List.End] - lists[list + List.Start];
      lists[list + List.Start] = lists[list + List.End] = start;
      lists[list + List.Limit] = start += room;
    }
    this.poolInUse = start;
  }

  private move(list: number): void {
    const { lists } = this;
    const from = lists[list + List.Start];
    const length = lists[list + List.End] - from;
    const start = this.poolInUse;
    this.poolInUse += Math.max(FIRST_ROOM, 2 * length);
    const pool = (this.pool = withRoom(this.pool, this.poolInUse));
    for (let i = 0; i < length; i++) pool[start + i] = pool[from + i];
    lists[list + List.Start] = start;
    lists[list + List.End] = start + length;
    lists[list + List.Limit] = this.poolInUse;
  }
}
