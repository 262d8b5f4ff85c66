import { InputError } from "../../../shared/model/input-error.ts";
import type { Run, Sweep } from "../folder/index.ts";
import { analyse, type Analysis } from "./analysis.ts";
import { sumOf } from "./grouping.ts";
import type { Heat } from "./heats.ts";
import type { Standing } from "./ranking.ts";

const SIDES = ["A", "B"];

/** Shorter times are noise. */
const LEAST_SECONDS = 0.001;

/** How an entry that both sweeps have did in each. */
export interface Change {
  readonly name: string;
  readonly before: Standing;
  readonly after: Standing;
  /** The geometric mean of the first time over the second, where both solved. Absent if they never did. */
  readonly speedUp?: number;
}

export interface Comparison {
  /** Of both sweeps as one, their entries named `A: …` and `B: …`. */
  readonly analysis: Analysis;
  readonly changes: readonly Change[];
}

/** Scores two sweeps on the instances and seeds that they share, at the shorter time limit. */
export function compare(first: Sweep, second: Sweep): Comparison {
  const sweeps = [first, second];
  const hashes = new Map(second.manifest.instances.map(({ name, sha256 }) => [name, sha256]));
  const instances = first.manifest.instances.filter(
    ({ name, sha256 }) => hashes.has(name) && hashes.get(name) === sha256,
  );
  const seeds = first.manifest.seeds.filter((seed) => second.manifest.seeds.includes(seed));
  if (instances.length === 0) throw new InputError("the sweeps share no instance, by name and content");
  if (seeds.length === 0) throw new InputError("the sweeps share no seed");

  const shared = new Set(instances.map(({ name }) => name));
  const limits = sweeps.map(({ manifest }) => manifest.settings.timeLimit ?? Infinity);
  const limit = Math.min(...limits);
  const claims = sweeps.map(({ runs }, side) =>
    runs.filter((run) => shared.has(run.instance)).map((run) => ({ ...run, entry: named(side, run.entry) })),
  );
  const runs = claims
    .flatMap((own, side) => (limits[side] > limit ? own.map((run) => cutShort(run, limit)) : own))
    .filter(({ seed }) => seeds.includes(seed));
  const entries = sweeps.flatMap(({ manifest }, side) =>
    manifest.entries.map((entry) => ({ ...entry, name: named(side, entry.name) })),
  );
  const settings = { timeLimit: limit < Infinity ? limit : undefined };
  const manifest = { ...first.manifest, instances, seeds, entries, settings };
  const analysis = analyse({ manifest, runs }, claims.flat());
  return { analysis, changes: first.manifest.entries.flatMap(({ name }) => changeOf(name, analysis) ?? []) };
}

function named(side: number, entry: string): string {
  return `${SIDES[side]}: ${entry}`;
}

/** The run as it stood at the limit. */
function cutShort(run: Run, limit: number): Run {
  if (run.wallSeconds <= limit) return run;
  const improvements = run.improvements.filter(([seconds]) => seconds <= limit);
  const [bestSeconds, objective] = improvements.at(-1) ?? [];
  const status = objective === undefined || run.status === "ERROR" ? "UNKNOWN" : "SAT";
  return { ...run, status, objective, bestSeconds, improvements, wallSeconds: limit };
}

function changeOf(name: string, { ranking, heats }: Analysis): Change | undefined {
  const [before, after] = SIDES.map((_, side) => ranking.find((one) => one.name === named(side, name)));
  if (!before || !after) return undefined;
  const both = heats.filter(({ marks }) => marks[before.entry].solved && marks[after.entry].solved);
  const logTime = ({ marks }: Heat, { entry }: Standing): number =>
    Math.log(Math.max(marks[entry].par2, LEAST_SECONDS));
  const gain = sumOf(both, (heat) => heat.weight * (logTime(heat, before) - logTime(heat, after)));
  const speedUp = both.length > 0 ? Math.exp(gain / sumOf(both, ({ weight }) => weight)) : undefined;
  return { name, before, after, speedUp };
}
