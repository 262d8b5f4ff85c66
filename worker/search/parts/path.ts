import type { Part, Relation, Step } from "../../../shared/protocol/part.ts";
import { Atom } from "../../engine/reasons/fact.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import { denialOf, type Claim } from "../claim.ts";

/** In the order of `Atom`. */
const RELATIONS: readonly Relation[] = [">=", "<=", "=", "!="];

const ATOMS: Record<Relation, Atom> = {
  ">=": Atom.AtLeast,
  "<=": Atom.AtMost,
  "=": Atom.Equals,
  "!=": Atom.Differs,
};

/** Reused from node to node. */
class Fork implements Claim {
  kind = Atom.Equals;
  x = NO_VARIABLE;
  value = 0;
  /** Whether its other side is still to be searched. */
  isOpen = false;
  otherShare = 0;

  set({ kind, x, value }: Claim, isOpen: boolean): void {
    this.kind = kind;
    this.x = x;
    this.value = value;
    this.isOpen = isOpen;
  }
}

/** What is left of a part, on the store's variables. */
export class Path {
  length = 0;
  private share = 1;
  private readonly forks: Fork[] = [];
  private readonly indexOf = new Map<Var, number>();

  constructor(private readonly representatives: readonly Var[]) {
    representatives.forEach((x, index) => this.indexOf.set(x, index));
  }

  at(depth: number): Readonly<Fork> {
    return this.forks[depth];
  }

  load({ steps, share }: Part): void {
    this.length = 0;
    this.share = share;
    for (const [index, relation, value, otherShare] of steps) {
      if (!(index in this.representatives)) throw new Error("a subproblem's path does not fit the model");
      const fork = this.extend();
      fork.set({ kind: ATOMS[relation], x: this.representatives[index], value }, otherShare !== undefined);
      fork.otherShare = otherShare ?? 0;
    }
  }

  /** The claim keeps this fraction of the node's share. */
  decide(claim: Claim, fraction: number): void {
    const fork = this.extend();
    fork.set(claim, true);
    fork.otherShare = this.share * (1 - fraction);
    this.share *= fraction;
  }

  /** Takes the other side of an open step, and drops the steps below it. */
  turnAt(depth: number): void {
    const fork = this.forks[depth];
    fork.set(denialOf(fork), false);
    this.share = fork.otherShare;
    this.length = depth + 1;
  }

  /** Goes back to the node after this many steps, as if nothing below it had been searched. */
  cutTo(length: number): void {
    for (; this.length > length; this.length--) {
      const { isOpen, otherShare } = this.forks[this.length - 1];
      if (isOpen) this.share += otherShare;
    }
  }

  /** Every step must be on one of the model's variables. */
  toPart(): Part {
    const steps = this.forks.slice(0, this.length).map(({ kind, x, value, isOpen, otherShare }): Step => {
      const index = this.indexOf.get(x);
      if (index === undefined) throw new Error("a subproblem's path has a variable that is not the model's");
      return isOpen ? [index, RELATIONS[kind], value, otherShare] : [index, RELATIONS[kind], value];
    });
    return { steps, share: this.share };
  }

  private extend(): Fork {
    return (this.forks[this.length++] ??= new Fork());
  }
}
