/** What both entry points export. */
export * from "../../../shared/model/api/index.ts";
export { InputError } from "../../../shared/model/input-error.ts";
export { RaceError } from "../../race/race.ts";
export type { Count, Result, Solution, SolutionStream } from "./result.ts";
export type { ConflictingConstraint, Explanation } from "../../explain/explanation.ts";
