import * as v from "valibot";

export const JOURNAL_FILE = "runs.jsonl";

/** An array only if it is lexicographic. */
const Objective = v.union([v.number(), v.pipe(v.array(v.number()), v.readonly())]);

export const Run = v.object({
  /** The names of an instance and of an entry of the manifest. */
  instance: v.string(),
  entry: v.string(),
  seed: v.number(),
  /** For optimisation, SAT is a solution that is not proved best. */
  status: v.picklist(["SAT", "OPTIMAL", "UNSAT", "UNKNOWN", "ERROR"]),
  /** Why it is an ERROR, or what went wrong in a run that still has a result. */
  reason: v.optional(v.string()),
  /** Absent if the instance has no objective, or could not be read. */
  sense: v.optional(v.picklist(["minimize", "maximize"])),
  objective: v.optional(Objective),
  /** The best proved limit on the objective, or on its first level. Absent for a peer. */
  bound: v.optional(v.number()),
  /** When it found its best solution, if it found one. */
  bestSeconds: v.optional(v.number()),
  wallSeconds: v.number(),
  /** Absent where the system does not tell. */
  cpuSeconds: v.optional(v.number()),
  /** Absent for a peer that does not tell. */
  nodes: v.optional(v.number()),
  failures: v.optional(v.number()),
  worker: v.string(),
  /** Of a peer's solution: whether our checker has accepted it. Our own are always checked. */
  checked: v.optional(v.boolean()),
  /** In order of time, and thinned, but with the first and the last. */
  improvements: v.array(v.tuple([v.number(), Objective])),
});

/** One entry on one instance with one seed. */
export type Run = v.InferOutput<typeof Run>;
export type RunStatus = Run["status"];
export type Improvement = [seconds: number, objective: v.InferOutput<typeof Objective>];

export function keyOf({ instance, entry, seed }: Pick<Run, "instance" | "entry" | "seed">): string {
  return JSON.stringify([instance, entry, seed]);
}
