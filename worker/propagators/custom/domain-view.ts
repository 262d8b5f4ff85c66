import type { Domain } from "../../../shared/model/custom/facade.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";

/** Where a user's propagator stands. After a change has failed, the rest of the run changes nothing. */
export interface Run {
  phase: "building" | "idle" | "running" | "failed";
}

/** One variable as a user's propagator sees it. It lets through nothing that would corrupt the store. */
export class DomainView implements Domain {
  readonly #store: Store;
  readonly #x: Var;
  readonly #run: Run;

  constructor(store: Store, x: Var, run: Run) {
    this.#store = store;
    this.#x = x;
    this.#run = run;
  }

  get min(): number {
    return this.#store.min(this.#x);
  }

  get max(): number {
    return this.#store.max(this.#x);
  }

  get size(): number {
    return this.#store.size(this.#x);
  }

  get isFixed(): boolean {
    return this.#store.isFixed(this.#x);
  }

  contains(value: number): boolean {
    return Number.isInteger(value) && this.#store.contains(this.#x, value);
  }

  *values(): Generator<number> {
    for (let value = this.min; value <= this.max; value = this.#store.next(this.#x, value)) yield value;
  }

  setMin(min: number): boolean {
    return this.#admits("setMin", min) && this.#note(this.#store.setMin(this.#x, min));
  }

  setMax(max: number): boolean {
    return this.#admits("setMax", max) && this.#note(this.#store.setMax(this.#x, max));
  }

  fix(value: number): boolean {
    return this.#admits("fix", value) && this.#note(this.#store.fix(this.#x, value));
  }

  remove(value: number): boolean {
    return this.#admits("remove", value) && this.#note(this.#store.remove(this.#x, value));
  }

  removeRange(first: number, last: number): boolean {
    if (!this.#admits("removeRange", first) || !this.#admits("removeRange", last)) return false;
    return this.#note(this.#store.removeRange(this.#x, first, last));
  }

  #admits(method: string, value: number): boolean {
    if (!Number.isInteger(value) && value !== Infinity && value !== -Infinity)
      throw new TypeError(`${method} takes an integer, not ${String(value)}`);
    demandRunning(this.#run, method);
    return this.#run.phase === "running";
  }

  #note(holds: boolean): boolean {
    if (!holds) this.#run.phase = "failed";
    return holds;
  }
}

export function demandRunning({ phase }: Run, method: string): void {
  if (phase === "building" || phase === "idle") throw new Error(`${method} is allowed only during propagate`);
}
