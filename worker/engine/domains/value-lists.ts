import { setBit } from "../bits.ts";
import { IntStack } from "../int-stack.ts";

/** Ends a list of positions. */
export const enum Position {
  None = -1,
}

/** A list's header, then two links for each position. */
const enum Slot {
  Head,
  LastRemoved,
  Next,
  Previous,
}

/**
 * The doubly linked lists of all LVars. A removed position moves to the head of its variable's delta
 * list. Backtracking puts a level's delta list in front of the domain's, so the order is not kept.
 */
export class ValueLists {
  private readonly links = new IntStack();

  /** Makes a list of the given positions, out of `capacity`, and gives its address. */
  create(capacity: number, positions: readonly number[]): number {
    const list = this.links.extend(Slot.Next + 2 * capacity);
    this.links.items[list + Slot.Head] = Position.None;
    this.links.items[list + Slot.LastRemoved] = Position.None;
    for (const position of positions.toReversed()) this.prepend(list, position);
    return list;
  }

  head(list: number): number {
    return this.links.items[list + Slot.Head];
  }

  next(list: number, position: number): number {
    return this.links.items[list + Slot.Next + 2 * position];
  }

  /** All that an LVar saves for a level: where that level's delta list ends. */
  mark(list: number): number {
    return this.links.items[list + Slot.LastRemoved];
  }

  remove(list: number, position: number): void {
    const links = this.links.items;
    const node = list + 2 * position;
    const next = links[node + Slot.Next];
    const previous = links[node + Slot.Previous];
    links[previous === Position.None ? list + Slot.Head : list + 2 * previous + Slot.Next] = next;
    if (next !== Position.None) links[list + 2 * next + Slot.Previous] = previous;
    links[node + Slot.Next] = links[list + Slot.LastRemoved];
    links[list + Slot.LastRemoved] = position;
  }

  /** Splices the positions removed since the mark in front of the list, and sets their bits again. */
  restore(list: number, mark: number, bits: Int32Array, firstWord: number): void {
    const links = this.links.items;
    const first = links[list + Slot.LastRemoved];
    if (first === mark) return;
    let last: number = Position.None;
    for (let position = first; position !== mark; position = links[list + 2 * position + Slot.Next]) {
      links[list + 2 * position + Slot.Previous] = last;
      setBit(bits, firstWord, position);
      last = position;
    }
    const head = links[list + Slot.Head];
    links[list + 2 * last + Slot.Next] = head;
    links[list + 2 * head + Slot.Previous] = last;
    links[list + Slot.Head] = first;
    links[list + Slot.LastRemoved] = mark;
  }

  private prepend(list: number, position: number): void {
    const links = this.links.items;
    const head = links[list + Slot.Head];
    links[list + 2 * position + Slot.Next] = head;
    links[list + 2 * position + Slot.Previous] = Position.None;
    if (head !== Position.None) links[list + 2 * head + Slot.Previous] = position;
    links[list + Slot.Head] = position;
  }
}
