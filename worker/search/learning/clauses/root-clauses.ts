import { IntStack } from "../../../engine/int-stack.ts";
import type { PropagatorId } from "../../../engine/propagator.ts";
import { opposite, type AtomLiteral, type ClauseSink } from "../../../engine/reasons/clause-sink.ts";
import { Atom } from "../../../engine/reasons/fact.ts";
import type { Store } from "../../../engine/store.ts";
import type { Var } from "../../../engine/variable.ts";
import type { Valuation } from "../valuation.ts";
import { Glue } from "./arena.ts";
import { NO_CLAUSE, type ClauseStore } from "./clause-store.ts";

/** Adds clauses at the root, less whatever the root has decided. */
export class RootClauses implements ClauseSink {
  /** Set once a clause has had no literal left. */
  isContradictory = false;
  private readonly open = new IntStack();

  constructor(
    private readonly store: Store,
    private readonly valuation: Valuation,
    private readonly clauses: ClauseStore,
  ) {}

  /** Replaces each propagator that clauses can stand for. */
  absorbPropagators(): void {
    const { store } = this;
    store.schedule.propagators.forEach((propagator, id) => {
      if (!this.isContradictory && propagator.toClauses?.(store, this))
        store.schedule.remove(id as PropagatorId);
    });
  }

  atLeast(x: Var, value: number): AtomLiteral {
    return this.literal(Atom.AtLeast, x, value);
  }

  atMost(x: Var, value: number): AtomLiteral {
    return this.literal(Atom.AtMost, x, value);
  }

  equals(x: Var, value: number): AtomLiteral {
    return this.literal(Atom.Equals, x, value);
  }

  differs(x: Var, value: number): AtomLiteral {
    return this.literal(Atom.Differs, x, value);
  }

  literal(kind: Atom, x: Var, value: number): AtomLiteral {
    this.valuation.catchUp();
    return this.valuation.literalAtRoot({ kind, x, value });
  }

  add(literals: readonly AtomLiteral[], glue: number = Glue.Permanent): void {
    const { open, valuation } = this;
    valuation.catchUp();
    if (!this.collectOpen(literals)) return;
    if (open.length > 1) this.clauses.add(open, glue);
    else if (open.length === 1) valuation.impose(open.top() as AtomLiteral, NO_CLAUSE);
    else this.isContradictory = true;
  }

  /** False if the clause always holds. */
  private collectOpen(literals: readonly AtomLiteral[]): boolean {
    const { open } = this;
    const { truth } = this.valuation;
    open.length = 0;
    for (const literal of literals.length > 2 ? literals.toSorted((a, b) => a - b) : literals) {
      const previous = open.length > 0 ? open.top() : undefined;
      if (truth[literal] === 1 || previous === opposite(literal)) return false;
      if (truth[opposite(literal)] === 0 && previous !== literal) open.push(literal);
    }
    return true;
  }
}
