import type { Var } from "../../engine/variable.ts";

export interface Item {
  /** Has bits. */
  readonly bin: Var;
  /** Positive. */
  readonly size: number;
}

/** `loads[b]` is the total size of the items in bin `firstBin + b`. */
export interface Packing {
  /** Largest first. */
  readonly items: readonly Item[];
  readonly firstBin: number;
  readonly loads: readonly Var[];
}
