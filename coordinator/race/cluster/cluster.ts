import type { ModelData } from "../../../shared/model/model.ts";
import { openModel } from "../../../shared/protocol/codec/model-codec.ts";
import { ClusterError, type ClusterAddress } from "../../../shared/protocol/redis/connection.ts";
import { checkedName } from "../../../shared/protocol/redis/keys.ts";
import { compress, fetchModel } from "../../../shared/protocol/redis/model-store.ts";
import type { StoredRequest } from "../../../shared/protocol/redis/records.ts";
import { Store } from "../../../shared/protocol/redis/store.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { resultOf, type Outline, type RaceResult } from "../../../shared/protocol/result.ts";
import { DelayedRace } from "../delayed-race.ts";
import { packModel } from "../packed-model.ts";
import { inTime, resultOfNoRace, type Clock } from "../preparation.ts";
import type { Race, RaceObserver, Racer } from "../race.ts";
import { inSlices, runSlice } from "../slices.ts";
import { Patience } from "./patience.ts";
import type { Snapshot } from "./snapshot.ts";
import { clusterStatus, raceStatus, readSnapshot, type ClusterStatus, type RaceStatus } from "./status.ts";
import { submitRace, type SubmitOptions, type Upload } from "./submit.ts";
import { raceIsGone, Watch } from "./watch.ts";

/** A Redis that has said nothing at all for this long is out of reach, and not merely slow. */
const SILENCE_MS = 1400;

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
    const askedAt = Date.now();
    const submitted = submitRace(this.store, model, request, options);
    const patience = new Patience(request.deadline);
    const result = inTime({}, patience.signal, () => submitted)
      .then((id) =>
        id === undefined ? undefined : this.follow(id, model.outline, observer, patience.signal),
      )
      .then((heard) => heard ?? this.unanswered(request, askedAt, observer))
      .finally(() => patience.close());
    const cancel = (): void => {
      if (patience.isClosed) return;
      patience.shorten();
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
  async recall(id: string, signal?: AbortSignal): Promise<{ model: ModelData; request: StoredRequest }> {
    const { model, request } = await this.snapshot(id);
    const opened = await inSlices(openModel(await fetchModel(this.store, model), 0), signal);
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
    const startedAt = Date.now();
    const heard = await this.follow(checkedName("a race's id", id), model, observer, leave);
    return heard ?? this.unanswered({ startedAt }, startedAt, observer);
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

  /** Gives nothing if it leaves before it has heard anything. */
  private async follow(
    id: string,
    model: Outline,
    observer: RaceObserver,
    leave: AbortSignal | undefined,
  ): Promise<RaceResult | undefined> {
    const watch = new Watch(this.store, id, observer);
    const standing = (await inTime({}, leave, () => watch.follow())) ?? watch.abandon();
    return standing && resultOf(model, standing);
  }

  private unanswered(clock: Clock, askedAt: number, observer: RaceObserver): RaceResult {
    const { address } = this.store;
    if (Date.now() - askedAt > SILENCE_MS) throw new ClusterError(`Redis at ${address} does not answer`);
    observer.onNotice?.("Redis had not answered yet, so nothing is known of the race");
    return resultOfNoRace(clock);
  }

  private async snapshot(id: string): Promise<Snapshot> {
    const snapshot = await readSnapshot(this.store, checkedName("a race's id", id));
    if (!snapshot) throw raceIsGone(id, this.store);
    return snapshot;
  }
}
