import type { Cost } from "../../../shared/model/cost.ts";
import type { Assignment } from "../../../shared/model/model.ts";
import type { Configuration } from "../../../shared/protocol/configuration.ts";
import type { Part, Stint } from "../../../shared/protocol/part.ts";
import { Outcome, type Interrupt, type Store } from "../../engine/store.ts";
import { NO_VARIABLE, type Var } from "../../engine/variable.ts";
import { Brancher } from "../branching/brancher.ts";
import { claimOf, enforce, isRefuted } from "../claim.ts";
import { CutKeeper } from "../cost/cut-keeper.ts";
import { CountedVariables } from "../counted.ts";
import type { Problem } from "../problem.ts";
import { Stop, type Searcher } from "../searcher.ts";
import { Path } from "./path.ts";

/**
 * Searches one part after another, depth first and with no restarts. A part lies above the root, so all that outlives
 * it is the weights. The counted variables are decided first, and a stint leaves a path that has no others.
 */
export class PartSearch implements Searcher {
  nodes = 0;
  failures = 0;
  restarts = 0;
  readonly costBound = -Infinity;
  /** After a stint: what is left of its part. */
  rest: Part | undefined;
  private readonly store: Store;
  private readonly brancher: Brancher;
  private readonly counted: CountedVariables;
  private readonly path: Path;
  private readonly cut: CutKeeper;
  /** How many of the path's steps the store has. Each open one begins a level. */
  private taken = 0;
  private nodeLimit = 0;
  private rehearsed: Part | undefined;
  private isClosed = true;
  private isRootRefuted: boolean;
  private isAtSolution = false;
  /** Whether the stint has enumerated a solution, which nobody sees until it ends. */
  private hasFound = false;

  constructor(
    private readonly problem: Problem,
    configuration: Configuration,
    private readonly isEnumerating: boolean,
  ) {
    this.store = problem.store;
    this.counted = new CountedVariables(problem, configuration, isEnumerating);
    this.brancher = new Brancher(
      { ...problem, extraDecisions: [] },
      configuration,
      this.counted.decidedFirst,
    );
    this.path = new Path(problem.representatives);
    this.isRootRefuted = problem.isContradictory;
    this.cut = new CutKeeper(problem.store, problem.cut);
  }

  /** The last stint must have ended. */
  begin({ part, nodes, isRehearsal }: Stint): void {
    while (this.store.depth > 0) this.brancher.variableOrder.popLevel();
    if (this.rehearsed) this.restart();
    this.path.load(part);
    this.taken = 0;
    this.hasFound = false;
    this.isClosed = this.isRootRefuted;
    this.nodeLimit = this.nodes + nodes;
    this.rehearsed = isRehearsal ? part : undefined;
  }

  run(interrupt: Interrupt): Stop {
    if (this.isAtSolution) this.leaveSolution();
    while (!this.isClosed) {
      if (interrupt.isInterrupted()) return Stop.Interrupted;
      this.cut.refresh();
      const outcome = this.store.propagate(interrupt);
      if (outcome === Outcome.Interrupted) return Stop.Interrupted;
      if (outcome === Outcome.Failed) this.onFailure();
      else if (this.store.depth === 0) this.pushLevel();
      else if (this.taken < this.path.length) this.takeStep();
      else if (this.isStintOver) return this.endStint(this.rehearsed ?? this.countedRest());
      else if (this.brancher.decide(this.justRefuted)) this.descend();
      else if (this.rehearsed && this.isEnumerating) return this.endStint(this.rehearsed);
      else {
        this.isAtSolution = true;
        this.hasFound = this.isEnumerating;
        return Stop.Solution;
      }
    }
    return this.endStint(undefined);
  }

  improveOn(values: Assignment, cost: Cost): void {
    this.cut.demandBelow(cost);
    values.forEach((value, index) => this.prefer(index, value));
  }

  prefer(index: number, value: number): void {
    this.brancher.valueOrder.prefer(this.problem.representatives[index], value);
  }

  /** It hears no lessons. */
  suggest(): void {}

  private get isStintOver(): boolean {
    return this.nodes >= this.nodeLimit && (this.hasFound || !this.isCompleting);
  }

  /** A completion that is under way starts again in the next stint, which then sees it through. */
  private countedRest(): Part {
    while (this.isCompleting) this.taken--;
    this.path.cutTo(this.taken);
    return this.path.toPart();
  }

  /** Whether every counted variable was fixed before the last step. */
  private get isCompleting(): boolean {
    return this.taken > 0 && !this.counted.has(this.path.at(this.taken - 1).x);
  }

  private get justRefuted(): Var {
    const last = this.taken > 0 ? this.path.at(this.taken - 1) : undefined;
    return last && !last.isOpen ? last.x : NO_VARIABLE;
  }

  private endStint(rest: Part | undefined): Stop {
    this.rest = rest;
    return Stop.StintOver;
  }

  private restart(): void {
    this.restarts++;
    this.brancher.onRestart();
  }

  private pushLevel(): void {
    this.brancher.variableOrder.readChanges();
    this.store.pushLevel();
  }

  private descend(): void {
    const { store } = this;
    const { decision } = this.brancher;
    this.nodes++;
    this.brancher.variableOrder.weighting.onDecision?.(decision.x);
    const fraction = decision.first === decision.last ? 1 / store.size(decision.x) : 1 / 2;
    this.path.decide(claimOf(store, decision), fraction);
    this.takeStep();
  }

  /** A step that was made under a looser cut may be refuted by now. */
  private takeStep(): void {
    const step = this.path.at(this.taken++);
    if (step.isOpen) this.pushLevel();
    if (isRefuted(this.store, step)) this.backtrack();
    else enforce(this.store, step);
  }

  private onFailure(): void {
    const last = this.taken > 0 ? this.path.at(this.taken - 1) : undefined;
    this.failures++;
    this.isRootRefuted = this.store.depth === 0;
    this.brancher.variableOrder.weighting.onFailure?.(this.taken, last?.isOpen ? last.x : NO_VARIABLE);
    this.backtrack();
  }

  /** Another way to complete the same counted values would only give the same solution again. */
  private leaveSolution(): void {
    this.isAtSolution = false;
    while (this.isCompleting) if (this.path.at(--this.taken).isOpen) this.brancher.variableOrder.popLevel();
    this.backtrack();
  }

  /** Leaves the other side of the last open step as the next to be taken. */
  private backtrack(): void {
    const { path } = this;
    do this.taken--;
    while (this.taken >= 0 && !path.at(this.taken).isOpen);
    this.isClosed = this.taken < 0;
    if (this.isClosed) return;
    this.nodes++;
    this.brancher.variableOrder.popLevel();
    path.turnAt(this.taken);
  }
}
