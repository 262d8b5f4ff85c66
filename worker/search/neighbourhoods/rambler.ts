import { costOf } from "../../../shared/model/checker/index.ts";
import type { Assignment, StreamedModel } from "../../../shared/model/model.ts";
import type { Configuration } from "../../../shared/protocol/configuration.ts";
import { Random } from "../../engine/random.ts";
import type { Interrupt } from "../../engine/store.ts";
import { denialOf } from "../claim.ts";
import { effortOf, runTurn } from "../escort.ts";
import { assignmentOf, type Problem } from "../problem.ts";
import { Search } from "../search.ts";
import { Stop } from "../searcher.ts";
import { Annealing, type Terrain } from "./annealing.ts";
import { decisionsOf } from "./decisions.ts";
import { neighbourhoodsOf } from "./kinds.ts";
import type { Structure } from "./structure.ts";
import { Thermostat } from "./thermostat.ts";

/** A solution, and the only level of its cost. */
export interface Spot {
  readonly values: Assignment;
  readonly cost: number;
}

/** A clause or a nogood would pay little under limits that keep changing, and the cost needs its meter. */
const RAMBLING = {
  learning: "off",
  nogoods: "unary",
  objective: "bold",
  search: "free",
  "solution-saving": "on",
} as const satisfies Partial<Configuration>;

/** Walks from solution to solution, worse ones included, on a compiled model of its own. */
export class Rambler {
  private readonly search: Search;
  private readonly annealing: Annealing;
  private readonly thermostat: Thermostat;

  /** Gives nothing if no limit on its cost can be assumed. */
  static on(
    model: StreamedModel,
    recompile: NonNullable<Structure["recompile"]>,
    base: Configuration,
  ): Rambler | undefined {
    const configuration = { ...base, ...RAMBLING };
    const problem = recompile(configuration);
    const { store, cut, structure } = problem;
    const claimAtLeast = cut?.claimAtLeast?.bind(cut);
    if (!cut || !claimAtLeast || !structure) return undefined;
    const random = new Random(configuration.seed + 1);
    const links = structure.readLinks();
    const terrain: Terrain = {
      store,
      decisions: decisionsOf(problem, links),
      neighbourhoods: neighbourhoodsOf(problem, { ...structure, readLinks: () => links }, random).values(),
      costsAtMost: (limit) => denialOf(claimAtLeast(limit + 1)),
    };
    const uncut = { ...problem, cut: { ...cut, demandBelow: () => undefined } };
    return new Rambler(model, uncut, configuration, terrain, random);
  }

  private constructor(
    private readonly model: StreamedModel,
    private readonly problem: Problem,
    configuration: Configuration,
    terrain: Terrain,
    random: Random,
  ) {
    this.thermostat = new Thermostat(random);
    this.annealing = new Annealing(terrain, this.thermostat, random);
    this.search = new Search(problem, configuration, { tactic: this.annealing });
  }

  get effort(): number {
    return effortOf(this.search, this.problem.store);
  }

  setOutFrom({ values, cost }: Spot): void {
    this.thermostat.reset();
    this.annealing.jumpTo(values, cost);
    this.search.improveOn(values, [cost]);
  }

  /** Walks to its next solution. Gives nothing if it is interrupted first, or its effort reaches the limit. */
  step(effortLimit: number, interrupt: Interrupt): Spot | undefined {
    const isOver = (): boolean => this.effort >= effortLimit;
    let stop = runTurn(this.search, isOver, interrupt);
    while (stop === Stop.Bound) stop = runTurn(this.search, isOver, interrupt);
    if (stop === Stop.Exhausted) throw new Error("a search with no cut has lost its solutions");
    if (stop !== Stop.Solution) return undefined;
    const values = assignmentOf(this.problem);
    const cost = costOf(this.model, values)?.[0] ?? 0;
    if (this.annealing.stepTo(values, cost)) this.search.improveOn(values, [cost]);
    return { values, cost };
  }
}
