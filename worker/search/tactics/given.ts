import type { Var } from "../../engine/variable.ts";
import { equals, type Claim } from "../claim.ts";
import { inOrder, type Episode, type Tactic } from "./tactic.ts";

/** Assumes values of the model's variables, in order, for the whole search. */
export class Given implements Tactic {
  readonly facts: Claim[] = [];
  isRefuted = false;
  /** Once it is refuted: variables whose given values cannot all hold. */
  core: readonly number[] = [];
  /** Several of the model's variables may share one in the store, so a claim is known by its identity. */
  private readonly owners = new Map<Claim, number>();

  constructor(representatives: readonly Var[], values: ReadonlyMap<number, number>) {
    for (const [index, value] of values) this.owners.set(equals(representatives[index], value), index);
  }

  plan(): Episode {
    return {
      failures: Infinity,
      nextAssumption: inOrder([...this.owners.keys()]),
      onRefuted: (core) => this.keep(new Set(core())),
    };
  }

  private keep(core: ReadonlySet<Claim>): void {
    this.isRefuted = true;
    this.core = [...this.owners].filter(([claim]) => core.has(claim)).map(([, index]) => index);
  }
}
