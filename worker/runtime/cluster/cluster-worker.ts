import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { reasonOf } from "../../../shared/protocol/redis/connection.ts";
import { FORMAT_VERSION } from "../../../shared/protocol/redis/keys.ts";
import { TRADE_INTERVAL_MS } from "../../../shared/protocol/redis/lua/lessons.ts";
import type { WorkerRecord } from "../../../shared/protocol/redis/records.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import { Intake } from "./intake.ts";
import { LaneThreads } from "./lane-threads.ts";
import { Lane } from "./lane.ts";
import type { Metrics } from "./metrics.ts";
import { ModelCache } from "./model-cache.ts";
import { paceOf, type Pace, type WorkerSettings } from "./settings.ts";
import type { WorkerContext } from "./worker-context.ts";

const REPORT_MS = 250;
const HAND_BACK_MS = 1500;

/** A slot may be idle for a moment between two jobs, and that is no reason to throw work away. */
const IDLE_BEATS_BEFORE_SHEDDING = 2;

/** Serves a cluster's queue on some slots. */
export class ClusterWorker {
  /** Names need not be unique, so its record goes by this. */
  private readonly id = randomBytes(8).toString("hex");
  private readonly context: WorkerContext;
  private readonly pace: Pace;
  private readonly threads: LaneThreads[];
  private readonly lanes: Lane[];
  private readonly stopping = new AbortController();
  private idleBeats = 0;
  private lastBeatAt = -Infinity;

  constructor(store: Store, log: Logger, metrics: Metrics, settings: WorkerSettings) {
    const { name = `${hostname()}-${this.id.slice(0, 4)}`, modelCacheBytes, memoryLimit } = settings;
    this.pace = paceOf(settings);
    this.threads = Array.from({ length: settings.slots }, () => new LaneThreads(settings));
    const models = new ModelCache(store, this.threads, modelCacheBytes, metrics);
    const intake = new Intake(store, log, metrics, this.pace);
    this.context = { name, store, log, metrics, models, intake, memoryLimit };
    this.lanes = this.threads.map((threads) => new Lane(this.context, threads));
    metrics.gauge("slots", "This worker's slots.", () => this.record.slots);
    metrics.gauge("slots_busy", "Slots that hold an attempt.", () => this.record.busy);
    metrics.gauge("attempts_held", "Attempts that are running or suspended.", () => this.record.attempts);
    metrics.gauge(
      "threads",
      "Search threads, spares included.",
      () => this.threads.flatMap(({ all }) => all).length,
    );
  }

  /** Why it cannot serve just now, if it cannot. */
  get ailment(): string | undefined {
    if (this.stopping.signal.aborted) return "stopping";
    if (this.context.store.redis.status !== "ready") return "the connection to Redis is lost";
    return performance.now() - this.lastBeatAt > this.pace.leaseMs ? "Redis takes no heartbeats" : undefined;
  }

  /** Hands its attempts back. If Redis is out of reach, they run elsewhere once their locks lapse. */
  async close(): Promise<void> {
    const { store, intake, log } = this.context;
    this.stopping.abort();
    const farewells = [store.run("leave", { id: this.id }), ...this.lanes.map((lane) => lane.close())];
    await Promise.race([Promise.allSettled(farewells), sleep(HAND_BACK_MS, undefined, { ref: false })]);
    await Promise.all([intake.close(), store.close(), ...this.threads.map((threads) => threads.close())]);
    log.info("worker stopped");
  }

  async serve(): Promise<void> {
    const { store, intake, log } = this.context;
    this.logConnection();
    const warning = await store.evictionWarning();
    if (warning) log.warn(warning);
    await intake.start();
    // The first beat widens races for this worker, and a busy one would take the jobs that nobody waits for.
    for (const lane of this.lanes) void lane.serve();
    await this.attend(() => this.beat(true));
    void this.repeat(this.pace.heartbeatMs, () => intake.renewLocks());
    void this.repeat(this.pace.heartbeatMs, () => this.beat(false));
    void this.repeat(REPORT_MS, () => this.lanes.forEach((lane) => lane.reportRunning()));
    void this.repeat(TRADE_INTERVAL_MS, () => this.lanes.forEach((lane) => lane.tradeLessons()));
    log.info({ worker: this.context.name, redis: store.address, slots: this.lanes.length }, "worker ready");
  }

  private logConnection(): void {
    const { store, log, metrics } = this.context;
    let isUp = true;
    store.redis.on("reconnecting", () => {
      if (isUp) log.warn({ redis: store.address }, "connection lost; retrying");
      isUp = false;
    });
    store.redis.on("ready", () => {
      log.info({ redis: store.address }, "reconnected");
      metrics.reconnects.inc();
      isUp = true;
    });
  }

  private get record(): WorkerRecord {
    const loads = this.lanes.map((lane) => lane.attempts.length);
    return {
      name: this.context.name,
      slots: loads.length,
      busy: loads.filter((load) => load > 0).length,
      attempts: loads.reduce((total, load) => total + load, 0),
    };
  }

  private async beat(isJoining: boolean): Promise<void> {
    const { store } = this.context;
    const worker = { version: FORMAT_VERSION, ...this.record };
    const idleSlots = await store.run("heartbeat", { id: this.id, worker, lease: this.pace.leaseMs });
    this.lastBeatAt = performance.now();
    await store.run("patrol", { period: this.pace.heartbeatMs, isUrgent: isJoining });
    this.rebalance(idleSlots);
  }

  /**
   * A suspended attempt is tied to its thread, so to move is to start again. It moves only once a slot has stood
   * idle for longer than the work that this loses.
   */
  private rebalance(idleSlots: number): void {
    const crowded = this.lanes.filter((lane) => lane.attempts.length > 1);
    this.idleBeats = idleSlots > 0 && crowded.length > 0 ? this.idleBeats + 1 : 0;
    if (this.idleBeats < IDLE_BEATS_BEFORE_SHEDDING) return;
    const idleMs = this.idleBeats * this.pace.heartbeatMs;
    const mover = crowded
      .map((lane) => lane.cheapest)
      .find((attempt) => attempt && attempt.workedMs <= idleMs);
    if (!mover) return;
    this.idleBeats = 0;
    mover.stop();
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
