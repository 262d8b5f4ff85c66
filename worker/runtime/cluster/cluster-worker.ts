import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { pino, type Logger } from "pino";
import { ClusterError, reasonOf, type ClusterAddress } from "../../../shared/protocol/redis/connection.ts";
import { FORMAT_VERSION } from "../../../shared/protocol/redis/keys.ts";
import { Store } from "../../../shared/protocol/redis/store.ts";
import type { Slot } from "../slot.ts";
import { createSlot } from "../thread/thread-slot.ts";
import type { WorkerContext } from "./held-attempt.ts";
import { Intake } from "./intake.ts";
import { Lane } from "./lane.ts";
import { ModelCache } from "./model-cache.ts";
import type { WorkerSettings } from "./settings.ts";

const STANDARD_ERROR = 2;
const REPORT_MS = 250;
const HEARTBEAT_MS = 1000;
const LEASE_MS = 5000;
const RETRY_MS = 2000;
const HAND_BACK_MS = 1500;

/** A slot may be idle for a moment between two jobs, and that is no reason to throw work away. */
const IDLE_BEATS_BEFORE_SHEDDING = 2;

/** Serves a cluster's queue on some slots. */
export class ClusterWorker {
  /** Names need not be unique, so its record goes by this. */
  private readonly id = randomBytes(8).toString("hex");
  private readonly context: WorkerContext;
  private readonly slots: Slot[];
  private readonly lanes: Lane[];
  private readonly stopping = new AbortController();
  private idleBeats = 0;

  private constructor(store: Store, log: Logger, settings: WorkerSettings) {
    const name = settings.name ?? `${hostname()}-${this.id.slice(0, 4)}`;
    this.slots = Array.from({ length: settings.slots }, () => createSlot(settings));
    const models = new ModelCache(store, this.slots, settings.modelCacheBytes);
    this.context = { name, store, log, models, intake: new Intake(store, log) };
    this.lanes = this.slots.map((slot) => new Lane(this.context, slot));
  }

  static async start(settings: WorkerSettings): Promise<ClusterWorker> {
    const log = pino({ level: settings.logLevel }, pino.destination({ dest: STANDARD_ERROR, sync: true }));
    const worker = new ClusterWorker(await openPatiently(settings, log), log, settings);
    await worker.serve();
    return worker;
  }

  /** Hands its attempts back. If Redis is out of reach, they run elsewhere once their locks lapse. */
  async close(): Promise<void> {
    const { store, intake, log } = this.context;
    this.stopping.abort();
    const farewells = [store.run("leave", { id: this.id }), ...this.lanes.map((lane) => lane.close())];
    await Promise.race([Promise.allSettled(farewells), sleep(HAND_BACK_MS, undefined, { ref: false })]);
    await Promise.all([intake.close(), store.close(), ...this.slots.map((slot) => slot.close())]);
    log.info("worker stopped");
  }

  private async serve(): Promise<void> {
    const { store, intake, log } = this.context;
    this.logConnection();
    const warning = await store.evictionWarning();
    if (warning) log.warn(warning);
    await intake.start();
    await this.attend(() => this.beat(true));
    for (const lane of this.lanes) void lane.serve();
    void this.repeat(HEARTBEAT_MS, () => intake.renewLocks());
    void this.repeat(HEARTBEAT_MS, () => this.beat(false));
    void this.repeat(REPORT_MS, () => this.lanes.forEach((lane) => lane.reportRunning()));
    log.info({ worker: this.context.name, redis: store.address, slots: this.lanes.length }, "worker ready");
  }

  private logConnection(): void {
    const { store, log } = this.context;
    let isUp = true;
    store.redis.on("reconnecting", () => {
      if (isUp) log.warn({ redis: store.address }, "connection lost; retrying");
      isUp = false;
    });
    store.redis.on("ready", () => {
      log.info({ redis: store.address }, "reconnected");
      isUp = true;
    });
  }

  private async beat(isJoining: boolean): Promise<void> {
    const { store, name } = this.context;
    const loads = this.lanes.map((lane) => lane.attempts.length);
    const worker = {
      version: FORMAT_VERSION,
      name,
      slots: loads.length,
      busy: loads.filter((load) => load > 0).length,
      attempts: loads.reduce((total, load) => total + load, 0),
    };
    const idleSlots = await store.run("heartbeat", { id: this.id, worker, lease: LEASE_MS });
    await store.run("patrol", { period: HEARTBEAT_MS, isUrgent: isJoining });
    this.rebalance(idleSlots, loads);
  }

  /** A suspended attempt is tied to its thread. Starting afresh on an idle slot soon makes up for its past. */
  private rebalance(idleSlots: number, loads: readonly number[]): void {
    const heaviest = Math.max(...loads);
    this.idleBeats = idleSlots > 0 && heaviest > 1 ? this.idleBeats + 1 : 0;
    if (this.idleBeats < IDLE_BEATS_BEFORE_SHEDDING) return;
    this.idleBeats = 0;
    this.lanes[loads.indexOf(heaviest)].shed();
  }

  private async repeat(periodMs: number, duty: () => unknown): Promise<void> {
    const { signal } = this.stopping;
    while (await sleep(periodMs, true, { signal }).catch(() => false)) await this.attend(duty);
  }

  private async attend(duty: () => unknown): Promise<void> {
    try {
      await duty();
    } catch (error) {
      if (!this.stopping.signal.aborted) this.context.log.warn(reasonOf(error));
    }
  }
}

async function openPatiently(address: ClusterAddress, log: Logger): Promise<Store> {
  for (;;) {
    try {
      return await Store.open(address);
    } catch (error) {
      if (!(error instanceof ClusterError)) throw error;
      log.warn(`${error.message}; retrying`);
      await sleep(RETRY_MS);
    }
  }
}
