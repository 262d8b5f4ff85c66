import type { Configuration } from "../../../shared/protocol/configuration.ts";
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
  if (switching === "off") return upwards ?? downwards;
  const arms: Arm[] = [{ tactic: downwards, bestShare: 1, leastShare: 1 }];
  if (upwards) arms.push({ tactic: upwards, bestShare: 1, leastShare: 0.05 });
  return arms.length > 1 ? new Rotation(store, meter, arms) : downwards;
}

function raisingTactic({ store, cut }: Problem): Tactic | undefined {
  if (!cut?.meter) return undefined;
  return cut.parts ? new CoreGuided(store, cut.meter, cut.parts) : new Probing(store, cut.meter);
}
