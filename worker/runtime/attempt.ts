import { costOf, findViolation } from "../../shared/model/checker/index.ts";
import { compareCosts, type Cost } from "../../shared/model/cost.ts";
import type { StreamedModel } from "../../shared/model/model.ts";
import type {
  AttemptEnd,
  AttemptHost,
  AttemptOptions,
  DomainCounts,
  SearchStats,
  Solution,
} from "../../shared/protocol/attempt.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import type { Lesson } from "../../shared/protocol/lesson.ts";
import type { Stint } from "../../shared/protocol/part.ts";
import { compile } from "../compile/compile.ts";
import { Kind, type Var } from "../engine/variable.ts";
import { createSearcher } from "../search/create.ts";
import { Exchange } from "../search/exchange.ts";
import { PartSearch } from "../search/parts/part-search.ts";
import { assignmentOf, type Problem } from "../search/problem.ts";
import { Stop, type Searcher } from "../search/searcher.ts";
import { Given } from "../search/tactics/given.ts";

/** Their solutions may never come, if they were lost with a worker. */
const MOST_EARLY_LESSONS = 64;

/** The whole solver on one model with one configuration: compile, search, check. */
export class Attempt {
  private readonly model: StreamedModel;
  private readonly problem: Problem;
  private readonly search: Searcher;
  private readonly parts: PartSearch | undefined;
  private readonly given: Given | undefined;
  private readonly exchange: Exchange | undefined;
  /** Lessons that hold under a tighter cut than this attempt has heard of. */
  private early: Lesson[] = [];
  private toldBound = -Infinity;
  private cut: Cost | undefined;
  private announcedBound = -Infinity;

  /** Throws an `InputError` for a model that cannot be solved exactly. */
  constructor(
    model: StreamedModel,
    chosen: Configuration,
    private readonly options: AttemptOptions,
    private readonly host: AttemptHost,
  ) {
    const { enumerate, given } = options;
    if (enumerate && given) throw new Error("an attempt with given values cannot enumerate");
    const configuration: Configuration = given ? { ...chosen, learning: "on" } : chosen;
    this.model = enumerate || given ? { ...model, objective: undefined } : model;
    this.problem = compile(this.model, configuration, host.onCompileStep);
    this.given = given && new Given(this.problem.representatives, given);
    if (options.shares && !enumerate)
      this.exchange = new Exchange(this.problem, (lesson) => this.teach(lesson));
    if (options.takesParts) this.parts = new PartSearch(this.problem, configuration, enumerate === true);
    this.search =
      this.parts ??
      createSearcher(this.model, this.problem, configuration, {
        ...options,
        tactic: this.given,
        exchange: this.exchange,
      });
    for (const [index, value] of options.hint ?? []) this.search.prefer(index, value);
  }

  begin(stint: Stint): void {
    this.parts?.begin(stint);
  }

  run(): AttemptEnd {
    for (;;) {
      const stop = this.search.run(this.host);
      this.announceBound();
      if (stop === Stop.Bound) continue;
      if (stop === Stop.Interrupted) return { kind: "paused" };
      if (stop === Stop.StintOver)
        return { kind: "paused", stint: { rest: this.parts?.rest, cut: this.cut } };
      if (stop === Stop.FailureLimit) return { kind: "limit" };
      if (stop === Stop.Refuted && this.given) return { kind: "core", variables: this.given.core };
      if (stop === Stop.Exhausted)
        return this.cut ? { kind: "exhausted", cut: this.cut } : { kind: "exhausted" };
      this.report();
      if (!this.model.objective && !this.options.enumerate) return { kind: "satisfied" };
    }
  }

  /** Takes a checked solution as the one to beat, unless it is no better than the last. */
  offer({ values, cost }: Solution): void {
    if (!cost || !this.model.objective || !this.isImprovement(cost)) return;
    this.cut = cost;
    this.search.improveOn(values, cost);
    this.hear(this.early.splice(0));
  }

  /** Takes in other attempts' lessons. The search gets them at its next restart. */
  hear(lessons: readonly Lesson[]): void {
    const { exchange } = this;
    if (!exchange) return;
    for (const lesson of lessons) {
      const { cut, clauses, bound, phases } = lesson;
      if (bound !== undefined) exchange.hearBound(bound);
      this.toldBound = Math.max(this.toldBound, bound ?? -Infinity);
      if (phases && !this.cut) this.search.suggest(phases);
      if (cut && this.isImprovement(cut)) this.early.push(lesson);
      else exchange.hear(clauses);
    }
    this.early = this.early.slice(-MOST_EARLY_LESSONS);
  }

  get stats(): SearchStats {
    const { nodes, failures, restarts } = this.search;
    return { nodes, failures, restarts };
  }

  get domains(): DomainCounts {
    const { store } = this.problem;
    const counts = [0, 0, 0, 0];
    for (let x = 0 as Var; x < store.variableCount; x++) if (this.isCounted(x)) counts[store.kind(x)]++;
    return {
      SVar: counts[Kind.Bitset],
      LVar: counts[Kind.List],
      BVar: counts[Kind.Boolean],
      RVar: counts[Kind.Range],
    };
  }

  private teach({ clauses, phases }: Pick<Lesson, "clauses" | "phases">): void {
    const bound = this.announcedBound > this.toldBound ? this.announcedBound : undefined;
    this.toldBound = bound ?? this.toldBound;
    if (clauses.length > 0 || phases || bound !== undefined)
      this.host.onLesson?.({ cut: this.cut, clauses, bound, phases });
  }

  /** Constants are variables to the engine, but not to the user. */
  private isCounted(x: Var): boolean {
    return x < this.model.variables.length || this.problem.inputs.size(x) > 0;
  }

  private isImprovement(cost: Cost): boolean {
    return !this.cut || compareCosts(cost, this.cut) < 0;
  }

  /** The search's bound holds of the solutions that pass the cut, and all others cost at least the cut. */
  private announceBound(): void {
    const bound = Math.min(this.search.costBound, this.cut?.[0] ?? Infinity);
    if (bound <= this.announcedBound || bound === Infinity) return;
    this.announcedBound = bound;
    this.host.onBound?.(bound);
  }

  private report(): void {
    const values = this.search.solution ?? assignmentOf(this.problem);
    const violation = findViolation(this.model, values);
    if (violation !== undefined) throw new Error(`the checker rejected a solution: ${violation}`);
    const cost = costOf(this.model, values);
    if (cost && !this.isImprovement(cost))
      throw new Error(`a solution of cost ${cost.join()} passed the cut`);
    const solution = cost ? { values, cost } : { values };
    this.offer(solution);
    this.host.onSolution(solution);
  }
}
