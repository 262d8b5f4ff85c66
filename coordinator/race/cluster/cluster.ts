import type { ModelData } from "../../../shared/model/model.ts";
import { decodeModel } from "../../../shared/protocol/codec/model-codec.ts";
import { ClusterError, type ClusterAddress } from "../../../shared/protocol/redis/connection.ts";
import { checkedName } from "../../../shared/protocol/redis/keys.ts";
import { fetchModel } from "../../../shared/protocol/redis/model-store.ts";
import type { StoredRequest } from "../../../shared/protocol/redis/records.ts";
import { Store } from "../../../shared/protocol/redis/store.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { resultOf, type Outline, type RaceResult, type Standing } from "../../../shared/protocol/result.ts";
import type { Race, RaceObserver, Racer } from "../race.ts";
import type { Snapshot } from "./snapshot.ts";
import { clusterStatus, raceStatus, readSnapshot, type ClusterStatus, type RaceStatus } from "./status.ts";
import { submitRace, type SubmitOptions } from "./submit.ts";
import { raceIsGone, Watch } from "./watch.ts";

/** How long after a cancel or the deadline `start` waits for Redis before it gives what it has heard. */
const LAST_WORD_MS = 700;

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A client of a cluster. It holds no state of any race, so it may exit at any time. */
export class Cluster implements Racer {
  private constructor(private readonly store: Store) {}

  static async connect(address: ClusterAddress): Promise<Cluster> {
    return new Cluster(await Store.open(address));
  }

  start(
    model: ModelData,
    request: RaceRequest,
    observer: RaceObserver = {},
    options: SubmitOptions = {},
  ): Race {
    const submitted = this.submit(model, request, options);
    let watch: Watch | undefined;
    const followed = submitted.then((id) => (watch = new Watch(this.store, id, observer)).follow());
    const timers: NodeJS.Timeout[] = [];
    let giveUp = (): void => {};
    let hasEnded = false;
    const lastHeard = new Promise<void>((resolve) => (giveUp = resolve)).then(() => this.lastHeard(watch));
    const patience = Math.max(0, (request.deadline ?? Infinity) - Date.now()) + 2 * LAST_WORD_MS;
    if (patience < LONGEST_TIMER_MS) timers.push(setTimeout(giveUp, patience));
    const result = Promise.race([followed, lastHeard])
      .then((standing) => resultOf(model, standing))
      .finally(() => {
        hasEnded = true;
        timers.forEach(clearTimeout);
      });
    const cancel = (): void => {
      if (hasEnded) return;
      timers.push(setTimeout(giveUp, LAST_WORD_MS));
      // Whatever makes this fail also makes the result fail, or give up.
      submitted.then((race) => this.store.run("cancel", { race })).catch(() => {});
    };
    return { result, cancel };
  }

  /** Starts a race, and gives its id. */
  submit(model: ModelData, request: RaceRequest, options: SubmitOptions = {}): Promise<string> {
    return submitRace(this.store, model, request, options);
  }

  /** What a race was given. */
  async recall(id: string): Promise<{ model: ModelData; request: StoredRequest }> {
    const { model, request } = await this.snapshot(id);
    return { model: decodeModel(await fetchModel(this.store, model)), request };
  }

  /** The result, once the race has ended. An enumeration is heard from its first solution. */
  async wait(id: string, model: Outline, observer: RaceObserver = {}): Promise<RaceResult> {
    return resultOf(model, await new Watch(this.store, checkedName("a race's id", id), observer).follow());
  }

  /** Does nothing if the race has ended. */
  async cancel(id: string): Promise<void> {
    await this.snapshot(id);
    await this.store.run("cancel", { race: id });
  }

  async statusOf(id: string): Promise<RaceStatus> {
    return raceStatus(await this.snapshot(id));
  }

  status(): Promise<ClusterStatus> {
    return clusterStatus(this.store);
  }

  evictionWarning(): Promise<string | undefined> {
    return this.store.evictionWarning();
  }

  close(): Promise<void> {
    return this.store.close();
  }

  private async snapshot(id: string): Promise<Snapshot> {
    const snapshot = await readSnapshot(this.store, checkedName("a race's id", id));
    if (!snapshot) throw raceIsGone(id, this.store);
    return snapshot;
  }

  private lastHeard(watch: Watch | undefined): Standing {
    const standing = watch?.abandon();
    if (!standing) throw new ClusterError(`Redis at ${this.store.address} does not answer`);
    return standing;
  }
}
