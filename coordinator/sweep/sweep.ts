import { availableParallelism } from "node:os";
import type { ClusterAddress } from "../../shared/protocol/redis/connection.ts";
import { counted } from "../cli/output/quantities.ts";
import { writeResults } from "./folder/csv.ts";
import type { Entry, Manifest, Settings } from "./folder/manifest.ts";
import { openFolder, type Folder } from "./folder/open.ts";
import { readSweep } from "./folder/read.ts";
import { keyOf } from "./folder/run.ts";
import { chooseEntries, type EntryChoice } from "./plan/entries.ts";
import { findInstances } from "./plan/files.ts";
import { manifestOf, tasksOf, type Task } from "./plan/plan.ts";
import { factorsOf, runCountOf } from "./plan/size.ts";
import { LocalVenue } from "./running/local-venue.ts";
import { Progress } from "./running/progress.ts";
import { runTasks } from "./running/schedule.ts";
import type { Venue } from "./running/venue.ts";

export interface SweepRequest {
  readonly dir: string;
  /** Files, folders and patterns. */
  readonly sources: readonly string[];
  readonly entries: EntryChoice;
  readonly seeds: number;
  readonly settings: Settings;
  readonly jobs?: number;
  readonly cluster?: ClusterAddress;
  readonly retryErrors: boolean;
}

/** Runs what the folder lacks, and writes its table. Gives how many runs the signal has left undone. */
export async function runSweep(request: SweepRequest, interrupted: AbortSignal): Promise<number> {
  const progress = new Progress();
  const instances = await findInstances(request.sources, request.dir);
  const local = new LocalVenue(request.jobs ?? availableParallelism(), request.settings);
  const cluster = await joinCluster(request, progress);
  try {
    const { slots } = cluster ?? local;
    const entries = await chooseEntries(request.entries, { slots, seeds: request.seeds });
    const planned = manifestOf({ ...request, instances, entries, slots, isLocal: !cluster });
    const folder = await openFolder(request.dir, planned);
    try {
      const tasks = missingTasks(planned, folder, request.retryErrors);
      announce(planned, tasks, progress);
      const venueOf = (entry: Entry): Venue => (entry.kind === "peer" ? local : (cluster ?? local));
      return await fill(folder, tasks, venueOf, progress, interrupted);
    } finally {
      await readSweep(request.dir)
        .then(({ runs }) => writeResults(request.dir, runs))
        .finally(() => folder.close());
    }
  } finally {
    await Promise.all([local.close(), cluster?.close()]);
  }
}

async function joinCluster(
  { cluster, jobs, settings }: SweepRequest,
  progress: Progress,
): Promise<Venue | undefined> {
  if (!cluster) return undefined;
  const { ClusterVenue } = await import("./running/cluster-venue.ts");
  return ClusterVenue.join(cluster, jobs, settings, (message) => progress.warn(message));
}

function missingTasks(planned: Manifest, { earlier }: Folder, retryErrors: boolean): Task[] {
  const done = new Set(earlier.runs.filter(({ status }) => !retryErrors || status !== "ERROR").map(keyOf));
  // The files may have moved since the first sitting, but the sweep is still the one that began then.
  return tasksOf({ ...planned, createdAt: earlier.manifest.createdAt }).filter(({ key }) => !done.has(key));
}

function announce(planned: Manifest, tasks: readonly Task[], progress: Progress): void {
  const total = runCountOf(planned);
  const resumed = tasks.length < total ? `, ${total - tasks.length} of them done already` : "";
  progress.say(`${factorsOf(planned).join(" x ")}: ${counted(total, "run")}${resumed}`);
  for (const entry of planned.entries)
    if (entry.kind === "race")
      progress.say(
        `${entry.name} takes ${counted(entry.slots, "slot")} for each run, where the others take one`,
      );
}

async function fill(
  folder: Folder,
  tasks: readonly Task[],
  venueOf: (entry: Entry) => Venue,
  progress: Progress,
  interrupted: AbortSignal,
): Promise<number> {
  let missing = tasks.length;
  progress.start(tasks.length);
  try {
    // One venue after another, since a cluster's workers may well be on this machine.
    for (const venue of new Set(tasks.map(({ entry }) => venueOf(entry)))) {
      const share = tasks.filter(({ entry }) => venueOf(entry) === venue);
      await runTasks(share, venue, interrupted, (run) => {
        folder.append(run);
        progress.count(run);
        missing--;
      });
    }
  } finally {
    progress.stop();
  }
  return missing;
}
