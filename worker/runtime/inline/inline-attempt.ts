import { importCode } from "../../../shared/model/custom/code.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import type { Lesson } from "../../../shared/protocol/lesson.ts";
import type { AttemptListener, AttemptOrder, AttemptProgress, SlotAttempt, TurnEnd } from "../slot.ts";
import { HostedAttempt } from "../thread/hosted-attempt.ts";
import { NO_PROGRESS, splitRows, type Delivery } from "../thread/messages.ts";
import { endByError, Stopped } from "../thrown-end.ts";
import { nextTask } from "./next-task.ts";

const BURST_MS = 4;

/** Interrupts a search when its burst is over. */
class BurstClock {
  private due = 0;

  get isRaised(): boolean {
    return performance.now() >= this.due;
  }

  raise(): void {
    this.due = 0;
  }

  start(): void {
    this.due = performance.now() + BURST_MS;
  }
}

/** An attempt on the calling thread. It searches in short bursts, and the event loop runs between them. */
export class InlineAttempt implements SlotAttempt {
  private readonly clock = new BurstClock();
  private readonly deliveries: Delivery[] = [];
  private readonly offers: Solution[] = [];
  private readonly lessons: Lesson[] = [];
  private hosted?: HostedAttempt;
  private end?: TurnEnd;
  private isSuspended = false;

  constructor(
    private readonly model: ModelData,
    private readonly order: AttemptOrder,
    private readonly listener: AttemptListener,
    private readonly deadline = Infinity,
  ) {}

  get progress(): AttemptProgress {
    return this.hosted?.progress ?? NO_PROGRESS;
  }

  async run(): Promise<TurnEnd> {
    this.isSuspended = false;
    for (;;) {
      await nextTask();
      if (this.end) return this.end;
      if (this.isSuspended) return { kind: "paused" };
      const end = await this.burst().catch(endByError);
      if (end.kind !== "paused") return (this.end = end);
    }
  }

  suspend(): void {
    this.isSuspended = true;
  }

  offer(solution: Solution): void {
    if (this.hosted) this.hosted.offer(solution);
    else this.offers.push(solution);
  }

  hear(lessons: readonly Lesson[]): void {
    if (this.hosted) this.hosted.hear(lessons);
    else this.lessons.push(...lessons);
  }

  stop(): void {
    this.end ??= { kind: "stopped" };
  }

  private async burst(): Promise<TurnEnd> {
    const hosted = (this.hosted ??= await this.compile());
    this.clock.start();
    const end = hosted.search();
    hosted.outbox.flush();
    for (const delivery of this.deliveries.splice(0)) {
      if (delivery.kind === "solution") await this.listener.onSolution(delivery.solution);
      else if (delivery.kind === "bound") this.listener.onBound?.(delivery.bound);
      else if (delivery.kind === "lesson") this.listener.onLesson?.(delivery.lesson);
      else await this.listener.onEnumerated?.(splitRows(delivery.cells, delivery.count));
      hosted.outbox.taken(delivery.kind);
    }
    return end;
  }

  private async compile(): Promise<HostedAttempt> {
    const model = await importCode(this.model);
    const send = (delivery: Delivery): void => void this.deliveries.push(delivery);
    const hosted = new HostedAttempt(model, this.order, this.clock, send, () => this.checkpoint());
    for (const solution of this.offers.splice(0)) hosted.offer(solution);
    hosted.hear(this.lessons.splice(0));
    return hosted;
  }

  /** No timer runs during a compilation, so the race cannot say that its time is up. */
  private checkpoint(): void {
    if (this.end || Date.now() >= this.deadline) throw new Stopped();
  }
}
