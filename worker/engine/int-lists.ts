import { IntStack } from "./int-stack.ts";

/** Numbered lists of integers, added one after another and stored flat. */
export class IntLists<Item extends number = number> {
  private readonly ends = new IntStack();
  private readonly items = new IntStack();

  get count(): number {
    return this.ends.length;
  }

  /** Adds an item to the list under way. */
  push(item: Item): void {
    this.items.push(item);
  }

  /** Ends the list under way, which may be empty. */
  close(): void {
    this.ends.push(this.items.length);
  }

  add(list: ArrayLike<Item>): void {
    for (let i = 0; i < list.length; i++) this.items.push(list[i]);
    this.close();
  }

  start(list: number): number {
    return list === 0 ? 0 : this.ends.items[list - 1];
  }

  end(list: number): number {
    return this.ends.items[list];
  }

  size(list: number): number {
    return this.end(list) - this.start(list);
  }

  toArray(list: number): Item[] {
    const items: Item[] = [];
    for (let at = this.start(list); at < this.end(list); at++) items.push(this.at(at));
    return items;
  }

  /** The item at an index from a list's `start` up to its `end`. */
  at(index: number): Item {
    return this.items.items[index] as Item;
  }
}
