import type { SlotAttempt, TurnEnd } from "../../../worker/index.ts";
import type { Entrant } from "./entrant.ts";

/** Switching costs little but a cold cache, and short turns bring a quick answer soon. */
const SLICE_MS = 100;

/** What a lane needs from its race. */
export interface Course {
  /** Entrants that no lane has taken yet, best first. */
  readonly waiting: Entrant[];
  open(entrant: Entrant): SlotAttempt;
  finish(entrant: Entrant, end: TurnEnd): void;
}

/** Gives turns on one thread until it has nothing left to run. A started attempt cannot change threads. */
export async function runLane(course: Course): Promise<void> {
  const suspended: Entrant[] = [];
  for (let entrant; (entrant = course.waiting.shift() ?? suspended.shift());) {
    const attempt = (entrant.attempt ??= course.open(entrant));
    const slice = setTimeout(() => {
      if (course.waiting.length + suspended.length > 0) attempt.suspend();
    }, SLICE_MS);
    const end = await attempt.run();
    clearTimeout(slice);
    if (end.kind === "paused") suspended.push(entrant);
    else course.finish(entrant, end);
  }
}
