import { randomUUID } from "node:crypto";
import { Worker, type Job } from "bullmq";
import type { Logger } from "pino";
import { reasonOf } from "../../../shared/protocol/redis/connection.ts";
import { readTicket } from "../../../shared/protocol/redis/jobs.ts";
import { QUEUE_NAME } from "../../../shared/protocol/redis/keys.ts";
import type { Hold } from "../../../shared/protocol/redis/scripts.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import type { Metrics } from "./metrics.ts";
import type { Pace } from "./settings.ts";

/** An idle worker looks at the queue this often, even if nothing wakes it. */
const IDLE_SECONDS = 1;

/**
 * Takes jobs from BullMQ one by one, since a worker holds more of them than it has slots. A job's lock only
 * decides when it is offered again; who holds the attempt is for the race to say.
 */
export class Intake {
  private readonly worker: Worker;
  private readonly jobs = new Map<string, Job>();
  private lastInLine: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(
    store: Store,
    private readonly log: Logger,
    private readonly metrics: Metrics,
    private readonly pace: Pace,
  ) {
    this.worker = new Worker(QUEUE_NAME, null, {
      connection: store.redis,
      prefix: store.keys.root,
      lockDuration: pace.lockMs,
      stalledInterval: pace.lockCheckMs,
      // The race counts an attempt's losses, and so can say why it gave up.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      drainDelay: IDLE_SECONDS,
    });
    this.worker.on("error", (error) => log.debug({ reason: reasonOf(error) }, "queue error"));
  }

  start(): Promise<void> {
    return this.worker.startStalledCheckTimer();
  }

  /** For an idle slot: waits a while for a job. There is one blocking connection, so slots stand in line. */
  wait(): Promise<Hold | undefined> {
    this.waiting++;
    const hold = this.lastInLine.then(() => this.take(true)).finally(() => this.waiting--);
    this.lastInLine = hold.catch(() => {});
    return hold;
  }

  /** For a slot that has work: a job, if one is there and no idle slot of this worker will take it. */
  async poll(): Promise<Hold | undefined> {
    return this.waiting > 0 ? undefined : this.take(false);
  }

  async renewLocks(): Promise<void> {
    const ids = [...this.jobs.values()].map((job) => job.id ?? "");
    if (ids.length > 0) await this.worker.extendJobLocks(ids, [...this.jobs.keys()], this.pace.lockMs);
  }

  async complete({ token }: Hold): Promise<void> {
    const job = this.jobs.get(token);
    this.jobs.delete(token);
    // It fails if the lock was lost. Whoever has the job now finds out from the race that it is done.
    await job?.moveToCompleted(null, token, false).catch(() => {});
  }

  close(): Promise<void> {
    return this.worker.close(true);
  }

  private async take(block: boolean): Promise<Hold | undefined> {
    const token = randomUUID();
    const job: Job | undefined = await this.worker.getNextJob(token, { block });
    if (!job) return undefined;
    try {
      const hold = { ...readTicket(job.data), token };
      this.jobs.set(token, job);
      return hold;
    } catch (error) {
      this.log.warn({ job: job.id, reason: reasonOf(error) }, "job refused");
      this.metrics.jobsRefused.inc();
      await job.moveToFailed(new Error(reasonOf(error)), token, false);
      return undefined;
    }
  }
}
