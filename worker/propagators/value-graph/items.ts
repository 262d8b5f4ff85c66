import type { Event, Watch } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { indices, type Indices, type Var } from "../../engine/variable.ts";

/** `x + offset`, which fits 32 bits. */
export interface Item {
  readonly x: Var;
  readonly offset: number;
}

/** A list of shifted variables, read and narrowed as if each were a variable of its own. */
export class Items {
  readonly length: number;
  readonly variables: Indices<Var>;
  readonly offsets: Int32Array;

  constructor(list: readonly Item[]) {
    this.length = list.length;
    this.variables = indices(list.map(({ x }) => x));
    this.offsets = Int32Array.from(list, ({ offset }) => offset);
  }

  /** Whether narrowing one item never narrows another. */
  areIndependent(store: Store): boolean {
    const open = this.variables.filter((x) => !store.isFixed(x as Var));
    return new Set(open).size === open.length;
  }

  watchAll(watch: Watch, event: Event): void {
    for (let i = 0; i < this.length; i++) watch(this.variables[i], event);
  }

  /** The tag of each watch is the item's index. */
  watchEach(watch: Watch, event: Event): void {
    for (let i = 0; i < this.length; i++) watch(this.variables[i], event, i);
  }

  min(store: Store, i: number): number {
    return store.min(this.variables[i]) + this.offsets[i];
  }

  max(store: Store, i: number): number {
    return store.max(this.variables[i]) + this.offsets[i];
  }

  isFixed(store: Store, i: number): boolean {
    return store.isFixed(this.variables[i]);
  }

  contains(store: Store, i: number, value: number): boolean {
    return store.contains(this.variables[i], value - this.offsets[i]);
  }

  setMin(store: Store, i: number, min: number, detail: number): boolean {
    return store.setMin(this.variables[i], min - this.offsets[i], detail);
  }

  setMax(store: Store, i: number, max: number, detail: number): boolean {
    return store.setMax(this.variables[i], max - this.offsets[i], detail);
  }

  fix(store: Store, i: number, value: number, detail = i): boolean {
    return store.fix(this.variables[i], value - this.offsets[i], detail);
  }

  remove(store: Store, i: number, value: number, detail = i): boolean {
    return store.remove(this.variables[i], value - this.offsets[i], detail);
  }
}
