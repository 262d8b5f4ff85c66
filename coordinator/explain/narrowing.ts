import type { Constraint } from "../../shared/model/constraint.ts";
import type { ModelData } from "../../shared/model/model.ts";
import type { Judge } from "./judge.ts";
import { withSelectors } from "./selectors.ts";

/** QuickXplain gets through this many groups in few races, and keeps strictly to their order of preference. */
const FEW_GROUPS = 32;

/**
 * Cuts down groups that conflict, given the constraints of `base`, to a core, and that core again for as long as
 * it halves. They keep their order. If no core is found, all come back.
 */
export async function narrowByCores<Group>(
  base: ModelData,
  groups: readonly Group[],
  constraintsOf: (group: Group) => readonly Constraint[],
  judge: Judge,
): Promise<readonly Group[]> {
  if (!judge.findCore || groups.length <= FEW_GROUPS) return groups;
  const selectable = withSelectors(base, groups.map(constraintsOf));
  const found = selectable && (await judge.findCore(selectable.model, selectable.selectors));
  if (!found) return groups;
  const chosen = new Set(found);
  const core = groups.filter((_, at) => chosen.has(selectable.selectors[at]));
  return core.length * 2 <= groups.length ? narrowByCores(base, core, constraintsOf, judge) : core;
}
