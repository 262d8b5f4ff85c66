import type { Assignment } from "../../../shared/model/model.ts";
import type { Steps } from "../../../shared/model/steps.ts";
import type { ObjectiveValue, RaceResult } from "../../../shared/protocol/result.ts";

export interface FormatOptions {
  /** Asks for the search's figures, of a format that otherwise leaves them out. */
  readonly statistics?: boolean;
}

/** Turns what happens in one race into text for standard output. */
export interface Format {
  /** Work that can be done while the race runs. The format itself finishes what is left, if it needs it. */
  readonly preparation?: Steps<void>;
  improvement?(objective: ObjectiveValue, values: Assignment): string;
  /** One solution of an enumeration. They are numbered from 1. */
  enumerated(values: Assignment, number: number): string;
  /** `listed` is how many solutions `enumerated` has had. */
  result(result: RaceResult, listed: number): string;
}
