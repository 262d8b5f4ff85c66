import { literal, negation, variableOf, Kind, type Literal, type Var } from "../engine/variable.ts";
import { BoundLiterals } from "../propagators/logic/bound-literals.ts";
import { ValueLiteral } from "../propagators/logic/value-literal.ts";
import { ValueLiterals } from "../propagators/logic/value-literals.ts";
import type { Builder } from "./builder.ts";

type ByValue = Map<Var, Map<number, Literal>>;

/** The literals for `x = v` and `x ≥ v`, each made once and only on demand. */
export class Atoms {
  private readonly equalities: ByValue = new Map();
  private readonly bounds: ByValue = new Map();
  private readonly unlinkedEqualities: ByValue = new Map();
  private readonly unlinkedBounds: ByValue = new Map();
  private readonly adopted = new Set<Var>();

  constructor(private readonly builder: Builder) {}

  /** `offered` becomes the atom's literal if it has none yet. The caller must compare it with the result. */
  equal(x: Var, value: number, offered?: Literal): Literal {
    const { store, alwaysTrue } = this.builder;
    if (!store.contains(x, value)) return negation(alwaysTrue);
    if (store.isFixed(x)) return alwaysTrue;
    if (store.kind(x) === Kind.Boolean) return value === 1 ? literal(x) : negation(literal(x));
    return (
      this.equalities.get(x)?.get(value) ??
      this.create([this.equalities, this.unlinkedEqualities], x, value, offered)
    );
  }

  atLeast(x: Var, value: number, offered?: Literal): Literal {
    const { store, alwaysTrue } = this.builder;
    if (value <= store.min(x)) return alwaysTrue;
    if (value > store.max(x)) return negation(alwaysTrue);
    if (store.kind(x) === Kind.Boolean) return literal(x);
    const threshold = store.next(x, value - 1);
    return (
      this.bounds.get(x)?.get(threshold) ??
      this.create([this.bounds, this.unlinkedBounds], x, threshold, offered)
    );
  }

  atMost(x: Var, value: number, offered?: Literal): Literal {
    return negation(this.atLeast(x, value + 1, offered === undefined ? undefined : negation(offered)));
  }

  /** Posts the propagators that tie the newest literals to their variables. */
  link(): void {
    const { store } = this.builder;
    for (const [x, literals] of this.unlinkedBounds) store.post(new BoundLiterals(store, x, literals));
    for (const [x, literals] of this.unlinkedEqualities) {
      const havePositions =
        store.hasBits(x) && [...literals.keys()].every((value) => store.positionOf(x, value) >= 0);
      if (havePositions && literals.size > 1) store.post(new ValueLiterals(store, x, literals));
      else for (const [value, truth] of literals) store.post(new ValueLiteral(truth, x, value));
    }
    this.unlinkedBounds.clear();
    this.unlinkedEqualities.clear();
  }

  private create(tables: readonly ByValue[], x: Var, value: number, offered: Literal | undefined): Literal {
    const isFree = offered !== undefined && !this.adopted.has(variableOf(offered));
    const truth = isFree ? offered : this.builder.newLiteral([x]);
    this.adopted.add(variableOf(truth));
    for (const table of tables) table.set(x, (table.get(x) ?? new Map<number, Literal>()).set(value, truth));
    return truth;
  }
}
