import { assumptionBehind } from "../../race/assumption.ts";
import type { Race, RaceObserver } from "../../race/race.ts";
import { Reader } from "./reader.ts";
import type { Result, Solution } from "./result.ts";
import type { Subject } from "./subject.ts";

/** Who follows a race. */
export interface Audience {
  readonly signal?: AbortSignal;
  /** What it throws or rejects with ends the race, and is thrown in place of the result. */
  readonly onSolution?: (solution: Solution) => unknown;
  /** The solutions of an enumeration. No more come until the promise has settled. */
  readonly onListed?: (solutions: readonly Solution[]) => Promise<void>;
  readonly onWarning?: (message: string) => void;
}

/** Starts a race, and follows it to its result. */
export async function follow(
  subject: Subject,
  start: (observer: RaceObserver) => Race,
  { signal, onSolution, onListed, onWarning }: Audience,
): Promise<Result> {
  const reader = new Reader(subject);
  let failure: { readonly error: unknown } | undefined;
  const tell = async (solution: Solution): Promise<void> => {
    try {
      if (!failure) await onSolution?.(solution);
    } catch (error) {
      // Once the call has returned there is nobody to throw to, and the rejection must not pass unseen.
      if (isOver) throw error;
      failure ??= { error };
      race.cancel();
    }
  };
  let isOver = false;
  const race = start({
    onImprovement: onSolution && ((found, _, bound) => void tell(reader.solution(found, bound))),
    onEnumerated: onListed && ((batch) => onListed(batch.map((values) => reader.solution({ values })))),
  });
  const cancel = (): void => race.cancel();
  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);
  try {
    const result = await race.result;
    if (failure) throw failure.error;
    const assumption = assumptionBehind(subject.data, result);
    if (assumption) onWarning?.(assumption);
    return reader.result(result);
  } finally {
    isOver = true;
    signal?.removeEventListener("abort", cancel);
  }
}
