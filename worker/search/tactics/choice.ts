import type { Configuration } from "../../../shared/protocol/configuration.ts";
import type { Problem } from "../problem.ts";
import { CoreGuided } from "./cores.ts";
import { BoldSteps, Probing } from "./steps-on-cost.ts";
import { FREE_RUN, type Tactic } from "./tactic.ts";

export const DESCENT: Tactic = { facts: [], plan: () => FREE_RUN };

/** How to go on from the first solution. A cost that fits no variable can only be descended. */
export function improvingTactic({ store, cut }: Problem, { objective }: Configuration): Tactic {
  const meter = cut?.meter;
  if (!meter || objective === "descend") return DESCENT;
  if (objective === "bold") return new BoldSteps(store, meter);
  return objective === "cores" && cut.parts
    ? new CoreGuided(store, meter, cut.parts)
    : new Probing(store, meter);
}
