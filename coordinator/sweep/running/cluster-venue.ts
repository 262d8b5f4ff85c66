import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ClusterAddress } from "../../../shared/protocol/redis/connection.ts";
import { readHistory } from "../../../shared/protocol/redis/history.ts";
import { Store } from "../../../shared/protocol/redis/store.ts";
import { objectiveOf, resultOf, type Outline } from "../../../shared/protocol/result.ts";
import type { Snapshot } from "../../race/cluster/snapshot.ts";
import { liveWorkers, readSnapshot } from "../../race/cluster/status.ts";
import { submitRace } from "../../race/cluster/submit.ts";
import { watchForTrouble } from "../../race/cluster/trouble.ts";
import { raceIsGone, Watch } from "../../race/cluster/watch.ts";
import { RaceError } from "../../race/race.ts";
import type { Settings } from "../folder/manifest.ts";
import type { Improvement } from "../folder/run.ts";
import type { ReadInstance } from "../instances/errands.ts";
import { addImprovement } from "./trajectory.ts";
import { measurementOf, trialOf, type OwnEntry } from "./trial.ts";
import { failure, type Job, type Measurement, type Venue } from "./venue.ts";

const CENSUS_MS = 1000;
/** Long enough for a sweep that was killed to come back for the runs that it had under way. */
const KEEP_SECONDS = 3600;
/** How long an interrupted sweep waits for Redis to take its cancels. */
const FAREWELL_MS = 700;

/** Makes each run as a trial on a cluster's workers. */
export class ClusterVenue implements Venue {
  private liveSlots: number;
  private readonly census: NodeJS.Timeout;
  private readonly stopWatching: () => void;

  private constructor(
    private readonly store: Store,
    readonly slots: number,
    private readonly isCapped: boolean,
    private readonly settings: Settings,
    onNotice: (message: string) => void,
  ) {
    this.liveSlots = slots;
    // If Redis is out of reach, the runs say so.
    const recount = (): void =>
      void slotsOf(store).then(
        (live) => (this.liveSlots = live),
        () => {},
      );
    this.census = setInterval(recount, CENSUS_MS);
    this.stopWatching = watchForTrouble(store, onNotice);
  }

  static async join(
    address: ClusterAddress,
    jobs: number | undefined,
    settings: Settings,
    onNotice: (message: string) => void,
  ): Promise<ClusterVenue> {
    const store = await Store.open(address);
    const warning = await store.evictionWarning();
    if (warning) onNotice(warning);
    return new ClusterVenue(store, jobs ?? (await slotsOf(store)), jobs !== undefined, settings, onNotice);
  }

  /** A run that waits in the queue loses nothing, and saves its slot a round trip. */
  get capacity(): number {
    return this.isCapped ? this.slots : Math.max(1, 2 * this.liveSlots);
  }

  async run(job: Job): Promise<Measurement> {
    const { entry, model, signal } = job;
    if (entry.kind === "peer") throw new Error("a peer cannot run on a cluster");
    if (model instanceof Error) return failure(model.message, "");
    // Ids follow from the run, so a resumed sweep finds what a killed one left. A cancelled race is passed over.
    const name = createHash("sha256").update(`${job.sweep}${job.key}`).digest("hex").slice(0, 24);
    for (let round = 0; ; round++) {
      signal.throwIfAborted();
      const id = `sweep-${name}-${round}`;
      const { snapshot, isNew } = await this.unlessAborted(id, signal, this.race(id, entry, model, job));
      // An earlier sitting's failure may be the very one that is being tried again.
      if (snapshot.ending !== "cancelled" && (isNew || !snapshot.failure))
        return this.measure(snapshot, model.outline);
    }
  }

  close(): Promise<void> {
    clearInterval(this.census);
    this.stopWatching();
    return this.store.close();
  }

  private async race(
    id: string,
    entry: OwnEntry,
    model: ReadInstance,
    job: Job,
  ): Promise<{ snapshot: Snapshot; isNew: boolean }> {
    const { store } = this;
    const isNew = !(await readSnapshot(store, id));
    await submitRace(store, model, trialOf(entry, job, model.kind, this.settings), {
      id,
      keepSeconds: KEEP_SECONDS,
    });
    if (job.signal.aborted) await store.run("cancel", { race: id });
    await new Watch(store, id, {}).follow().catch((error) => {
      // The snapshot has the race's own failures.
      if (!(error instanceof RaceError || error instanceof InputError)) throw error;
    });
    const snapshot = await readSnapshot(store, id);
    if (!snapshot) throw raceIsGone(id, store);
    return { snapshot, isNew };
  }

  private unlessAborted<Value>(race: string, signal: AbortSignal, work: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        this.store.run("cancel", { race }).catch(() => {});
        void sleep(FAREWELL_MS).then(() => reject(signal.reason));
      };
      signal.addEventListener("abort", cancel);
      void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", cancel));
    });
  }

  private async measure(snapshot: Snapshot, outline: Outline): Promise<Measurement> {
    const standing = snapshot.standing(snapshot.bestWithoutValues);
    const improvements = outline.objective ? await this.improvementsOf(snapshot.id, outline) : [];
    const measurement = measurementOf(resultOf(outline, standing), standing.seconds, improvements);
    return snapshot.failure ? { ...measurement, status: "ERROR" } : measurement;
  }

  private async improvementsOf(id: string, outline: Outline): Promise<Improvement[]> {
    const improvements: Improvement[] = [];
    for (const { seconds, cost } of await readHistory(this.store, id))
      addImprovement(improvements, [seconds, objectiveOf(outline, cost)]);
    return improvements;
  }
}

async function slotsOf(store: Store): Promise<number> {
  return (await liveWorkers(store)).reduce((total, { slots }) => total + slots, 0);
}
