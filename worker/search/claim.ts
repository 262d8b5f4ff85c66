import { Atom } from "../engine/reasons/fact.ts";
import type { Store } from "../engine/store.ts";
import type { Var } from "../engine/variable.ts";
import type { Decision } from "./decision.ts";

/** `x ≥ value`, `x ≤ value`, `x = value` or `x ≠ value`. */
export interface Claim {
  readonly kind: Atom;
  readonly x: Var;
  readonly value: number;
}

/** A clause that is known to hold. One that was learnt has its glue, and may be forgotten again. */
export interface Lemma {
  readonly claims: readonly Claim[];
  readonly glue?: number;
}

export function atLeast(x: Var, value: number): Claim {
  return { kind: Atom.AtLeast, x, value };
}

export function atMost(x: Var, value: number): Claim {
  return { kind: Atom.AtMost, x, value };
}

export function equals(x: Var, value: number): Claim {
  return { kind: Atom.Equals, x, value };
}

export function denialOf({ kind, x, value }: Claim): Claim {
  if (kind === Atom.AtLeast) return atMost(x, value - 1);
  if (kind === Atom.AtMost) return atLeast(x, value + 1);
  return { kind: kind === Atom.Equals ? Atom.Differs : Atom.Equals, x, value };
}

/** What a decision adds to the current domain. */
export function claimOf(store: Store, { x, first, last }: Decision): Claim {
  if (first === last) return equals(x, first);
  return first <= store.min(x) ? atMost(x, last) : atLeast(x, first);
}

export function isEntailed(store: Store, { kind, x, value }: Claim): boolean {
  if (kind === Atom.AtLeast) return store.min(x) >= value;
  if (kind === Atom.AtMost) return store.max(x) <= value;
  return kind === Atom.Equals ? store.isFixed(x) && store.min(x) === value : !store.contains(x, value);
}

export function isRefuted(store: Store, claim: Claim): boolean {
  return isEntailed(store, denialOf(claim));
}

/** False, with nothing changed, if the claim is refuted. */
export function enforce(store: Store, { kind, x, value }: Claim): boolean {
  if (kind === Atom.AtLeast) return store.setMin(x, value);
  if (kind === Atom.AtMost) return store.setMax(x, value);
  return kind === Atom.Equals ? store.fix(x, value) : store.remove(x, value);
}
