import type { ModelData } from "../../../shared/model/model.ts";
import { openModel } from "../../../shared/protocol/codec/model-codec.ts";
import type { ClusterAddress } from "../../../shared/protocol/redis/connection.ts";
import { checkedName } from "../../../shared/protocol/redis/keys.ts";
import { compress, fetchModel } from "../../../shared/protocol/redis/model-store.ts";
import type { StoredRequest } from "../../../shared/protocol/redis/records.ts";
import { Store } from "../../../shared/protocol/redis/store.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { resultOf, type Outline, type RaceResult } from "../../../shared/protocol/result.ts";
import { atDeadline } from "../../../shared/protocol/deadline.ts";
import { DelayedRace } from "../delayed-race.ts";
import { packModel } from "../packed-model.ts";
import type { Race, RaceObserver, Racer } from "../race.ts";
import { inSlices, runSlice } from "../slices.ts";
import type { Snapshot } from "./snapshot.ts";
import { clusterStatus, raceStatus, readSnapshot, type ClusterStatus, type RaceStatus } from "./status.ts";
import { submitRace, type SubmitOptions, type Upload } from "./submit.ts";
import { noAnswer, raceIsGone, Watch } from "./watch.ts";

/** How long after a cancel or the deadline `start` waits for Redis before it gives what it has heard. */
const LAST_WORD_MS = 700;

/** An encoding of this size takes long enough to compress that a race may be given up meanwhile. */
const LARGE_BYTES = 1 << 22;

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
    const packing = packModel(model);
    const first = runSlice(packing);
    const start = (upload: Upload): Race => this.startPacked(upload, request, observer, options);
    if (first.done && first.value.encoded.length < LARGE_BYTES) return start(first.value);
    const prepare = async (givenUp: AbortSignal): Promise<Upload> => {
      const packed = first.done ? first.value : await inSlices(packing, givenUp);
      return { ...packed, compressed: await compress(packed.encoded) };
    };
    return new DelayedRace(request, prepare, start);
  }

  private startPacked(
    model: Upload,
    request: RaceRequest,
    observer: RaceObserver,
    options: SubmitOptions,
  ): Race {
    const submitted = submitRace(this.store, model, request, options);
    const leaving = new AbortController();
    const leaveAt = (time: number | undefined): (() => void) => atDeadline(time, () => leaving.abort());
    const timers = [leaveAt(request.deadline && Math.max(request.deadline, Date.now()) + 2 * LAST_WORD_MS)];
    let hasEnded = false;
    const result = unlessAborted(submitted, leaving.signal, () => {
      throw noAnswer(this.store);
    })
      .then((id) => this.wait(id, model.outline, observer, leaving.signal))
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
  async submit(model: ModelData, request: RaceRequest, options: SubmitOptions = {}): Promise<string> {
    return submitRace(this.store, await inSlices(packModel(model)), request, options);
  }

  /** What a race was given, but for the model's constraints: they are slow to decode, and no result shows them. */
  async recall(id: string): Promise<{ model: ModelData; request: StoredRequest }> {
    const { model, request } = await this.snapshot(id);
    const opened = await inSlices(openModel(await fetchModel(this.store, model), 0));
    return { model: { ...opened, constraints: [] }, request };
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
