import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { atLeast, atMost, type Claim } from "../claim.ts";

/** A variable or its opposite, so that lower is always better. */
export interface Signed {
  readonly x: Var;
  readonly sign: number;
}

export function lowest(store: Store, { x, sign }: Signed): number {
  return sign > 0 ? store.min(x) : -store.max(x);
}

export function highest(store: Store, { x, sign }: Signed): number {
  return sign > 0 ? store.max(x) : -store.min(x);
}

export function upTo({ x, sign }: Signed, limit: number): Claim {
  return sign > 0 ? atMost(x, limit) : atLeast(x, -limit);
}

export function from({ x, sign }: Signed, limit: number): Claim {
  return sign > 0 ? atLeast(x, limit) : atMost(x, -limit);
}
