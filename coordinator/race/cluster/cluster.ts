import type { ModelData } from "../../../shared/model/model.ts";
import { decodeModel } from "../../../shared/protocol/codec/model-codec.ts";
import type { ClusterAddress } from "../../../shared/protocol/redis/connection.ts";
import { checkedName } from "../../../shared/protocol/redis/keys.ts";
import { fetchModel } from "../../../shared/protocol/redis/model-store.ts";
import type { StoredRequest } from "../../../shared/protocol/redis/records.ts";
import { Store } from "../../../shared/protocol/redis/store.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { resultOf, type Outline, type RaceResult } from "../../../shared/protocol/result.ts";
import { atDeadline } from "../../../shared/protocol/deadline.ts";
import { packModel } from "../packed-model.ts";
import type { Race, RaceObserver, Racer } from "../race.ts";
import type { Snapshot } from "./snapshot.ts";
import { clusterStatus, raceStatus, readSnapshot, type ClusterStatus, type RaceStatus } from "./status.ts";
import { submitRace, type SubmitOptions } from "./submit.ts";
import { noAnswer, raceIsGone, Watch } from "./watch.ts";

/** How long after a cancel or the deadline `start` waits for Redis before it gives what it has heard. */
const LAST_WORD_MS = 700;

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
    const leaving = new AbortController();
    const leaveAt = (time: number | undefined): (() => void) => atDeadline(time, () => leaving.abort());
    const timers = [leaveAt(request.deadline && Math.max(request.deadline, Date.now()) + 2 * LAST_WORD_MS)];
    let hasEnded = false;
    const result = unlessAborted(submitted, leaving.signal, () => {
      throw noAnswer(this.store);
    })
      .then((id) => this.wait(id, model, observer, leaving.signal))
      .finally(() => {
        hasEnded = true;
        for (const callOff of timers) callOff();
      });
    const cancel = (): void => {
      if (hasEnded) return;
      timers.push(leaveAt(Date.now() + LAST_WORD_MS));
      // Whatever makes this fail also makes the result fail, or leave.
      submitted.then((race) => this.store.run("cancel", { race })).catch(() => {});
    };
    return { result, cancel };
  }

  /** Starts a race, and gives its id. */
  submit(model: ModelData, request: RaceRequest, options: SubmitOptions = {}): Promise<string> {
    return submitRace(this.store, packModel(model), request, options);
  }

  /** What a race was given. */
  async recall(id: string): Promise<{ model: ModelData; request: StoredRequest }> {
    const { model, request } = await this.snapshot(id);
    return { model: decodeModel(await fetchModel(this.store, model)), request };
  }

  /**
   * The result, once the race has ended. An enumeration is heard from its first solution. `leave` ends the wait
   * with what has been heard, and does not end the race.
   */
  async wait(
    id: string,
    model: Outline,
    observer: RaceObserver = {},
    leave?: AbortSignal,
  ): Promise<RaceResult> {
    const watch = new Watch(this.store, checkedName("a race's id", id), observer);
    return resultOf(model, await unlessAborted(watch.follow(), leave, () => watch.abandon()));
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
}

function unlessAborted<Value>(
  work: Promise<Value>,
  signal: AbortSignal | undefined,
  otherwise: () => Value,
): Promise<Value> {
  const aborted = signal?.aborted
    ? Promise.resolve()
    : new Promise((resolve) => signal?.addEventListener("abort", resolve));
  return Promise.race([work, aborted.then(otherwise)]);
}
