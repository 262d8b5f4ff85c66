import { complementOf, type Ranges } from "../../shared/model/ranges.ts";
import type { SearchPhase } from "../../shared/model/search-plan.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import { IntLists } from "../engine/int-lists.ts";
import type { Propagator } from "../engine/propagator.ts";
import { Outcome, Store } from "../engine/store.ts";
import { literal, negation, type Literal, type Var } from "../engine/variable.ts";
import { isWide, Shortcut } from "../propagators/creep/shortcut.ts";
import { Clauses } from "../propagators/networks/clauses.ts";
import { Disequalities, type Disequality } from "../propagators/networks/disequalities.ts";
import { Precedences, type Precedence } from "../propagators/networks/precedences.ts";
import type { Relation } from "../propagators/networks/relation-arcs.ts";
import { Relations } from "../propagators/networks/relations.ts";
import type { Item } from "../propagators/value-graph/items.ts";
import { Atoms } from "./atoms.ts";
import { DomainChoice } from "./domain-choice.ts";
import type { LinearForm } from "./expressions/linear-form.ts";
import { isKnapsack } from "./presolve/equation-systems.ts";
import { demandVariableRange } from "./too-wide.ts";

/** Propagation while compiling cannot be interrupted, so it stops after this many polls and the search finishes it. */
const ROOT_POLLS = 200_000;

const TRUTH_VALUES: Ranges = [[0, 1]];

/** Fills a store at the root. A contradiction is noted and compiling carries on, with no domain ever empty. */
export class Builder {
  readonly store = new Store();
  readonly atoms: Atoms = new Atoms(this);
  readonly alwaysTrue: Literal;
  isContradictory = false;
  /** For each variable, the earlier ones that determine it. A failure on it is blamed on them. */
  readonly inputs = new IntLists<Var>();
  /** Extra variables that are worth branching on, such as the order of two tasks. */
  readonly extraDecisions: Var[] = [];
  /** Every `x ≠ y` so far, for presolve. */
  readonly plainDisequalities: Disequality[] = [];
  /** Linear forms that are 0 in every solution. They are kept only for core-guided search. */
  readonly equations: LinearForm[] = [];
  /** Those that are long enough for presolve to combine. */
  readonly knapsacks: LinearForm[] = [];
  /** The items of each allDifferent with no exception, and the scope of each table of supports on over two variables. */
  readonly distinctLists: (readonly Item[])[] = [];
  readonly wideTables: (readonly Var[])[] = [];
  /** A search that suits some constraints, for a model that prescribes none. */
  readonly suggestedPhases: SearchPhase[] = [];
  undecidedCount = 0;
  private readonly domainChoice: DomainChoice;
  private readonly constants = new Map<number, Var>();
  private readonly memos = new Map<object, Map<unknown, unknown>>();
  private hasShortcut = false;
  private clauses = new IntLists<Literal>();
  private disequalities: Disequality[] = [];
  private precedences: Precedence[] = [];
  private relations: Relation[] = [];

  constructor(
    domains: readonly Ranges[],
    readonly configuration: Configuration,
  ) {
    this.domainChoice = new DomainChoice(this.store, configuration, domains.length);
    for (const domain of domains) {
      this.domainChoice.settle(this.store.newVariable(domain), false);
      this.inputs.close();
    }
    this.alwaysTrue = literal(this.constant(1));
  }

  newVariable(domain: Ranges, inputs: readonly Var[]): Var {
    if (domain.length === 0 || domain[0][0] > domain[0][1]) {
      this.assert(false);
      return this.newVariable([[0, 0]], inputs);
    }
    demandVariableRange(domain[0][0], domain[domain.length - 1][1]);
    const x = this.store.newVariable(domain);
    this.domainChoice.settle(x, true);
    this.inputs.add(inputs);
    return x;
  }

  /** An RVar that the search gives no value. No other kind of variable may be made after it. */
  newUndecided(domain: Ranges): Var {
    this.undecidedCount++;
    this.inputs.close();
    return this.store.newVariable(domain);
  }

  noteEquation(form: LinearForm): void {
    if (this.configuration.objective === "cores" && form.terms.length > 1) this.equations.push(form);
    if (isKnapsack(form)) this.knapsacks.push(form);
  }

  newLiteral(inputs: readonly Var[]): Literal {
    return literal(this.newVariable(TRUTH_VALUES, inputs));
  }

  /** A fixed variable, shared by all who ask for this value. */
  constant(value: number): Var {
    const x = this.constants.get(value) ?? this.newVariable([[value, value]], []);
    this.constants.set(value, x);
    return x;
  }

  /** Gives a variable bits if it is not too large for them, and tells whether it has them. */
  giveBits(x: Var): boolean {
    return this.domainChoice.giveBits(x);
  }

  /** Takes the result of a change made at the root. */
  assert(holds: boolean): void {
    if (!holds) this.isContradictory = true;
  }

  restrict(x: Var, allowed: Ranges): void {
    const { store } = this;
    for (const [first, last] of complementOf(allowed, store.min(x), store.max(x)))
      this.assert(store.removeRange(x, first, last));
  }

  post(propagator: Propagator): void {
    this.store.post(propagator);
  }

  addClause(literals: readonly Literal[]): void {
    const { store } = this;
    const sorted = literals.filter((each) => !store.isFalse(each)).sort((a, b) => a - b);
    if (sorted.some((each, i) => store.isTrue(each) || sorted[i + 1] === negation(each))) return;
    const clause = sorted.filter((each, i) => each !== sorted[i + 1]);
    if (clause.length > 1) this.clauses.add(clause);
    else this.assert(clause.length === 1 && store.setTrue(clause[0]));
  }

  addEquivalence(first: Literal, second: Literal): void {
    if (first === second) return;
    this.addClause([negation(first), second]);
    this.addClause([first, negation(second)]);
  }

  addDisequality(disequality: Disequality): void {
    this.disequalities.push(disequality);
    if (disequality.offset === 0) this.plainDisequalities.push(disequality);
  }

  addPrecedence(precedence: Precedence): void {
    this.precedences.push(precedence);
  }

  addRelation(relation: Relation): void {
    this.relations.push(relation);
  }

  /** Builds something once for each key. `family` is any object that keeps one caller's keys apart from others'. */
  shared<Value>(family: object, key: unknown, build: () => Value): Value {
    const memo = this.memos.get(family) ?? new Map<unknown, unknown>();
    this.memos.set(family, memo);
    if (!memo.has(key)) memo.set(key, build());
    return memo.get(key) as Value;
  }

  /** Posts what has been collected for the networks. */
  flush(): void {
    const { store, clauses, disequalities, precedences, relations } = this;
    this.atoms.link();
    if (clauses.count > 0) this.post(new Clauses(store, clauses));
    if (disequalities.length > 0) this.post(new Disequalities(store, disequalities));
    if (precedences.length > 0) this.post(new Precedences(store, precedences));
    if (relations.length > 0) this.post(new Relations(store, relations));
    this.clauses = new IntLists();
    this.disequalities = [];
    this.precedences = [];
    this.relations = [];
    this.guardAgainstCreep();
  }

  /** Tightens the domains by what has been compiled so far. */
  propagateRoot(): void {
    if (this.isContradictory) return;
    this.flush();
    let polls = 0;
    this.assert(this.store.propagate({ isInterrupted: () => ++polls > ROOT_POLLS }) !== Outcome.Failed);
  }

  private guardAgainstCreep(): void {
    const { store } = this;
    for (let x = 0 as Var; x < store.variableCount && !this.hasShortcut; x++) {
      this.hasShortcut = isWide(store, x);
      if (this.hasShortcut) store.postOverseer(new Shortcut());
    }
  }
}
