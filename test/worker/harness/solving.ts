import type { ModelData } from "../../../shared/model/model.ts";
import type { AttemptOptions, Solution } from "../../../shared/protocol/attempt.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { Attempt } from "../../../worker/runtime/attempt.ts";

/** Runs one attempt to its end on this thread. */
export function runAttempt(model: ModelData, spec: string, options: AttemptOptions = {}) {
  const solutions: Solution[] = [];
  const attempt = new Attempt(model, parseSpec(spec), options, {
    isInterrupted: () => false,
    onSolution: (solution) => solutions.push(solution),
  });
  return { end: attempt.run(), solutions, attempt };
}

export function enumerate(model: ModelData, spec: string) {
  return runAttempt(model, spec, { enumerate: true }).solutions.map(({ values }) => [...values]);
}
