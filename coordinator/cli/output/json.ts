import type { Goal } from "../../../shared/protocol/request.ts";
import { nameValues, type Outline } from "../../../shared/protocol/result.ts";
import type { Format } from "./format.ts";

/** One JSON value. An enumeration's solutions open it, so that they can be written as they come. */
export function jsonFormat(model: Outline, goal: Goal): Format {
  return {
    enumerated: (values, number) =>
      `${number === 1 ? '{"solutions":[' : ","}\n${JSON.stringify(nameValues(model, values))}`,
    result(result, listed) {
      if (listed > 0) return `\n],${JSON.stringify(result).slice(1)}\n`;
      return `${JSON.stringify(goal.enumeration?.deliver ? { solutions: [], ...result } : result)}\n`;
    },
  };
}
