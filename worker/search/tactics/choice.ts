import type { Configuration } from "../../../shared/protocol/configuration.ts";
import { Random } from "../../engine/random.ts";
import { neighbourhoodsOf } from "../neighbourhoods/kinds.ts";
import { NeighbourhoodSearch } from "../neighbourhoods/neighbourhood-search.ts";
import type { Problem } from "../problem.ts";
import { CoreGuided } from "./cores.ts";
import { Rotation, type Arm } from "./rotation.ts";
import { BoldSteps, Probing } from "./steps-on-cost.ts";
import { FREE_RUN, type Tactic } from "./tactic.ts";

export const DESCENT: Tactic = { facts: [], plan: () => FREE_RUN };

/** How to go on from the first solution. A cost that fits no variable can only be descended. */
export function improvingTactic(problem: Problem, configuration: Configuration): Tactic {
  const { store, cut } = problem;
  const { objective, switching } = configuration;
  const meter = cut?.meter;
  const downwards = meter && objective !== "descend" ? new BoldSteps(store, meter) : DESCENT;
  const upwards = objective === "probe" || objective === "cores" ? raisingTactic(problem) : undefined;
  const around = neighbourhoodTactic(problem, configuration);
  if (switching === "off") return around ?? upwards ?? downwards;
  const arms: Arm[] = [{ tactic: downwards, bestShare: 1, leastShare: 1 }];
  if (upwards) arms.push({ tactic: upwards, bestShare: 1, leastShare: 0.05 });
  if (around) arms.push({ tactic: around, bestShare: 3, leastShare: 0.3 });
  return arms.length > 1 ? new Rotation(store, meter, arms) : downwards;
}

function neighbourhoodTactic(problem: Problem, { seed }: Configuration): Tactic | undefined {
  const { store, cut, structure } = problem;
  if (!structure) return undefined;
  return new NeighbourhoodSearch(store, cut?.meter, () =>
    neighbourhoodsOf(problem, structure, new Random(seed)).values(),
  );
}

function raisingTactic({ store, cut }: Problem): Tactic | undefined {
  if (!cut?.meter) return undefined;
  return cut.parts ? new CoreGuided(store, cut.meter, cut.parts) : new Probing(store, cut.meter);
}
