import type { Lineup } from "../../shared/protocol/lineup.ts";
import type { ModelKind } from "./model-kind.ts";

/** In the order that a sweep suggests: each is the best addition to those before it. */
export const FOR_OPTIMISATION = [
  "learning,objective=cores,lns=on,switching=on",
  "mac,lns=on,objective=bold,switching=on",
  "learning,objective=cores,switching=on",
  "mac,variables=dom/wdeg,values=objective,last-conflict=2",
  "learning,objective=probe,switching=on,search=free,branching=alternate",
  "mac,lns=on,objective=bold,variables=dom/activity",
  "learning,lns=on,ties=random,values=rotate",
  "learning,lns=on,search=free,jump=on",
  "learning,objective=cores,search=free",
  "mac,lns=on,values=random,solution-saving=off",
  "learning,search=free,restarts=geometric,solution-saving=off",
];

/**
 * A model with a search of its own mostly comes from MiniZinc, which names every intermediate value. Nearly any
 * clause can then be shared, and a second member that learns helps the proof more than one that does not.
 */
const LEARNING_PAIR = ["learning", "learning,search=free,objective=cores,lns=on,switching=on,ties=random"];

const WITH_LEARNING = [
  "learning",
  "learning,search=free,branching=alternate,values=rotate",
  "learning,search=free,restarts=geometric,ties=random,values=max",
];

const WITHOUT_LEARNING = [
  "mac",
  "mac,variables=dom/activity,last-conflict=2",
  "mac,variables=dom/wdeg,weights=unit,last-conflict=0,restarts=luby,restart-base=50",
];

/** Follows a model's own search exactly. */
export const MODEL_SEARCH = "mac,search=model";

/** The default race for a kind of model. An enumeration ignores the objective. */
export function defaultMix(kind: ModelKind, isEnumerating: boolean): Pick<Lineup, "members" | "alone"> {
  const optimises = kind.optimises && !isEnumerating;
  const members = optimises ? forOptimisation(kind) : forSatisfaction(kind, isEnumerating);
  return {
    members: kind.hasOwnSearch ? withOwnSearch(members) : members,
    ...(optimises && { alone: FOR_OPTIMISATION[0] }),
  };
}

function forOptimisation({ hasOwnSearch }: ModelKind): string[] {
  return hasOwnSearch ? [...LEARNING_PAIR, ...FOR_OPTIMISATION.slice(1)] : FOR_OPTIMISATION;
}

/** On tables and other unstructured constraints, clauses cost more than they save. So they do between solutions. */
function forSatisfaction(
  { hasOwnSearch, schedules, isLogical }: ModelKind,
  isEnumerating: boolean,
): string[] {
  const learningPays = !isEnumerating && (hasOwnSearch || schedules || isLogical);
  const [first, second] = learningPays
    ? [WITH_LEARNING, WITHOUT_LEARNING]
    : [WITHOUT_LEARNING, WITH_LEARNING];
  const members = first.flatMap((member, rank) => [member, second[rank]]);
  // A local search that fails costs most of a second, which the leading member should not pay.
  return isEnumerating ? members : members.with(1, `${members[1]},jump=on`);
}

/** Makes the first `mac` take turns with the model's search, as `learning` does by its preset. */
function withOwnSearch(members: readonly string[]): string[] {
  const firstPlain = members.findIndex((member) => member.startsWith("mac"));
  return [...members.with(firstPlain, `${members[firstPlain]},search=alternate`), MODEL_SEARCH];
}
