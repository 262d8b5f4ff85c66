import { evaluate } from "../../../../shared/model/checker/index.ts";
import type { Assignment } from "../../../../shared/model/model.ts";
import type { Random } from "../../../engine/random.ts";
import type { Var } from "../../../engine/variable.ts";
import { atLeast, equals, type Claim } from "../../claim.ts";
import { inOrder } from "../../tactics/tactic.ts";
import { asIn, type Neighbourhood } from "../neighbourhood.ts";
import type { Resource, Timetable } from "../structure.ts";
import { scattered, windowOf } from "./samples.ts";

/** Where an activity lies in the best solution. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** Some of a resource, last used by an activity. */
interface Holding {
  readonly activity: number;
  readonly end: number;
  amount: number;
}

/** Frees the tasks that start in a window of time. */
export function timeWindows(timetable: Timetable, random: Random): Neighbourhood {
  return keepingOrder(timetable, (starts, count) =>
    windowOf([...starts.keys()], (x) => starts.get(x) ?? 0, count, random),
  );
}

export function randomTasks(timetable: Timetable, random: Random): Neighbourhood {
  return keepingOrder(timetable, (starts, count) => scattered([...starts.keys()], count, random));
}

/**
 * The tasks that are not freed keep their lengths, their heights and their order on each resource, but may slide
 * (Godard, Laborie and Nuijten, "Randomized large neighborhood search for cumulative scheduling", 2005).
 */
function keepingOrder(
  { activities, resources, gate }: Timetable,
  choose: (starts: ReadonlyMap<Var, number>, count: number) => ReadonlySet<Var>,
): Neighbourhood {
  return {
    population: new Set(activities.map(({ start }) => start.x)).size,
    keep(best, count) {
      const spans = activities.map(({ start, length }): Span => {
        const time = evaluate(start.expr, best);
        return { start: time, end: time + evaluate(length.expr, best) };
      });
      const freed = choose(new Map(activities.map(({ start }, i) => [start.x, spans[i].start])), count);
      const predecessors = activities.map(() => new Set<number>());
      const claims: Claim[] = [];
      for (const resource of resources) {
        const uses = resource.uses.filter(({ activity }) => !freed.has(activities[activity].start.x));
        for (const { activity, height } of uses)
          claims.push(asIn(best, height), asIn(best, activities[activity].length));
        chain({ ...resource, uses }, spans, best, predecessors);
      }
      activities.forEach(({ slots }, i) => {
        // The search restores those that there is no slot for, and the tightest matter most.
        const tightest = [...predecessors[i]]
          .sort((a, b) => spans[b].end - spans[a].end)
          .slice(0, slots.length);
        tightest.forEach((before, place) => claims.push(equals(slots[place], before + 1)));
      });
      return inOrder([...claims, atLeast(gate, 1)]);
    },
  };
}

/** Each task takes what it needs from spare capacity, then from the tasks that ended first, and follows those. */
function chain(
  { uses, capacity }: Resource,
  spans: readonly Span[],
  best: Assignment,
  predecessors: readonly Set<number>[],
): void {
  /** Latest end first. */
  const holdings: Holding[] = [];
  let spare = evaluate(capacity, best);
  for (const { activity, height } of uses.toSorted(
    (a, b) => spans[a.activity].start - spans[b.activity].start,
  )) {
    const { start, end } = spans[activity];
    const amount = evaluate(height.expr, best);
    if (amount <= 0 || end <= start) continue;
    let lacking = Math.max(0, amount - spare);
    spare -= amount - lacking;
    for (let giver = holdings.at(-1); giver && lacking > 0 && giver.end <= start; giver = holdings.at(-1)) {
      const given = Math.min(lacking, giver.amount);
      predecessors[activity].add(giver.activity);
      lacking -= given;
      giver.amount -= given;
      if (giver.amount === 0) holdings.pop();
    }
    const place = holdings.findIndex((holding) => holding.end <= end);
    holdings.splice(place < 0 ? holdings.length : place, 0, { activity, end, amount });
  }
}
