import type { Assignment } from "../../../shared/model/model.ts";
import type { ObjectiveValue, RaceResult } from "../../../shared/protocol/result.ts";

/** Turns what happens in one race into text for standard output. */
export interface Format {
  improvement?(objective: ObjectiveValue): string;
  /** One solution of an enumeration. They are numbered from 1. */
  enumerated(values: Assignment, number: number): string;
  /** `listed` is how many solutions `enumerated` has had. */
  result(result: RaceResult, listed: number): string;
}
