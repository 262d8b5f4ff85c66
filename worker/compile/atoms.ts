import { literal, negation, variableOf, Kind, type Literal, type Var } from "../engine/variable.ts";
import { BoundLiterals } from "../propagators/logic/bound-literals.ts";
import { ValueLiteral } from "../propagators/logic/value-literal.ts";
import { ValueLiterals } from "../propagators/logic/value-literals.ts";
import type { Builder } from "./builder.ts";

/** What to offer for the opposite predicate. */
export function negatedOffer(offered: Literal | undefined): Literal | undefined {
  return offered === undefined ? undefined : negation(offered);
}

/** One kind of atom: for each variable, its literals by value. */
class AtomTable {
  private readonly byVariable: (Map<number, Literal> | undefined)[] = [];
  /** The variables with literals that no propagator has yet, and how many literals they had before. */
  private readonly linkedCounts = new Map<Var, number>();

  get(x: Var, value: number): Literal | undefined {
    return x < this.byVariable.length ? this.byVariable[x]?.get(value) : undefined;
  }

  add(x: Var, value: number, truth: Literal): void {
    while (this.byVariable.length <= x) this.byVariable.push(undefined);
    const literals = (this.byVariable[x] ??= new Map());
    if (!this.linkedCounts.has(x)) this.linkedCounts.set(x, literals.size);
    literals.set(value, truth);
  }

  /** Visits the literals that were added since the last call. */
  takeNew(visit: (x: Var, literals: ReadonlyMap<number, Literal>) => void): void {
    for (const [x, linked] of this.linkedCounts) {
      const literals = this.byVariable[x] ?? new Map<number, Literal>();
      visit(x, linked === 0 ? literals : new Map([...literals].slice(linked)));
    }
    this.linkedCounts.clear();
  }
}

/** The literals for `x = v` and `x ≥ v`, each made once and only on demand. */
export class Atoms {
  private readonly equalities = new AtomTable();
  private readonly bounds = new AtomTable();
  /** Variables that the compiler made for something else, and that now stand for an atom. */
  private readonly adopted = new Set<Var>();

  constructor(private readonly builder: Builder) {}

  /** `offered` becomes the atom's literal if it has none yet. The caller must compare it with the result. */
  equal(x: Var, value: number, offered?: Literal): Literal {
    const { store, alwaysTrue } = this.builder;
    if (!store.contains(x, value)) return negation(alwaysTrue);
    if (store.isFixed(x)) return alwaysTrue;
    if (store.kind(x) === Kind.Boolean) return value === 1 ? literal(x) : negation(literal(x));
    return this.equalities.get(x, value) ?? this.create(this.equalities, x, value, offered);
  }

  atLeast(x: Var, value: number, offered?: Literal): Literal {
    const { store, alwaysTrue } = this.builder;
    if (value <= store.min(x)) return alwaysTrue;
    if (value > store.max(x)) return negation(alwaysTrue);
    if (store.kind(x) === Kind.Boolean) return literal(x);
    const threshold = store.next(x, value - 1);
    return this.bounds.get(x, threshold) ?? this.create(this.bounds, x, threshold, offered);
  }

  atMost(x: Var, value: number, offered?: Literal): Literal {
    return negation(this.atLeast(x, value + 1, negatedOffer(offered)));
  }

  /** Posts the propagators that tie the newest literals to their variables. */
  link(): void {
    const { store } = this.builder;
    this.bounds.takeNew((x, literals) => store.post(new BoundLiterals(store, x, literals)));
    this.equalities.takeNew((x, literals) => {
      const havePositions =
        store.hasBits(x) && [...literals.keys()].every((value) => store.positionOf(x, value) >= 0);
      if (havePositions && literals.size > 1) store.post(new ValueLiterals(store, x, literals));
      else for (const [value, truth] of literals) store.post(new ValueLiteral(truth, x, value));
    });
  }

  /** No two atoms of one variable may share a Boolean, or their propagator would miss its own changes. */
  private create(table: AtomTable, x: Var, value: number, offered: Literal | undefined): Literal {
    const isFree = offered !== undefined && this.isAdoptable(variableOf(offered));
    if (isFree) this.adopted.add(variableOf(offered));
    const truth = isFree ? offered : this.builder.newLiteral([x]);
    table.add(x, value, truth);
    return truth;
  }

  /** An atom's own Boolean has exactly one input. */
  private isAdoptable(x: Var): boolean {
    return !this.adopted.has(x) && this.builder.inputs.size(x) !== 1;
  }
}
