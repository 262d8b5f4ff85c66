import type { Condition } from "./constraint.ts";
import type { Comparison } from "./expression.ts";
import { complementOf, intersectionOf, type Ranges } from "./ranges.ts";

const MEETING: Record<Comparison, (operand: number) => Ranges> = {
  lt: (operand) => [[-Infinity, operand - 1]],
  le: (operand) => [[-Infinity, operand]],
  ge: (operand) => [[operand, Infinity]],
  gt: (operand) => [[operand + 1, Infinity]],
  eq: (operand) => [[operand, operand]],
  ne: (operand) => complementOf([[operand, operand]], -Infinity, Infinity),
};

/** The values from `min` to `max` that meet a condition, unless its operand is not a number. */
export function valuesMeeting(condition: Condition, min: number, max: number): Ranges | undefined {
  if ("ranges" in condition) {
    const { op, ranges } = condition;
    return op === "in" ? intersectionOf(ranges, [[min, max]]) : complementOf(ranges, min, max);
  }
  const { op, operand } = condition;
  return typeof operand === "number" ? intersectionOf(MEETING[op](operand), [[min, max]]) : undefined;
}
