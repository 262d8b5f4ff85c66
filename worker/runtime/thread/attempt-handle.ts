import { compareCosts } from "../../../shared/model/cost.ts";
import { messageOf } from "../../../shared/model/error-message.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import { MOST_WORDS_KEPT, wordsOf, type Lesson } from "../../../shared/protocol/lesson.ts";
import type { Stint } from "../../../shared/protocol/part.ts";
import type { AttemptListener, AttemptProgress, SlotAttempt, TurnEnd } from "../slot.ts";
import { NO_PROGRESS, splitRows, type Delivery, type Instruction, type Report } from "./messages.ts";

const PROGRESS_INTERVAL_MS = 200;

/** Decoding and presolving a huge model are single steps, and far longer than any of a search. */
const COMPILING_PATIENCE = 10;

/** The least time between two improving solutions of one attempt reaching the main thread. */
const IMPROVEMENT_INTERVAL_MS = 2;

/** Likewise between two bounds, each of which costs a worker a call to Redis. */
const BOUND_INTERVAL_MS = 25;

/** What a handle needs from its slot. */
export interface ThreadLink {
  /** Has the thread compile the attempt. */
  open(): void;
  send(instruction: Instruction): void;
  /** Tells the slot that the attempt has ended. */
  forget(): void;
  /** Replaces the thread, unless the function returned is called within the grace period. */
  startGrace(): () => void;
  /** Replaces the thread at once. */
  abandon(reason: string): void;
}

interface Turn {
  readonly resolve: (end: TurnEnd) => void;
  readonly poll: NodeJS.Timeout;
  cancelGrace?: () => void;
}

/** The main thread's side of an attempt. */
export class AttemptHandle implements SlotAttempt {
  progress: AttemptProgress = NO_PROGRESS;
  private isOpen = false;
  private turn?: Turn;
  private end?: TurnEnd;
  private listenerFailure?: TurnEnd;
  /** The best solution offered, while it has no turn. */
  private offered?: Solution;
  /** Likewise the lessons, as far as there is room. */
  private unheard: Lesson[] = [];
  private unheardWords = 0;
  /** Counted in polls and not by the clock, so that a process that was frozen blames no attempt. */
  private silentMs = 0;
  private deliveries = Promise.resolve();

  constructor(
    private readonly link: ThreadLink,
    private readonly listener: AttemptListener,
    private readonly stallMs: number,
  ) {}

  async run(stint?: Stint): Promise<TurnEnd> {
    const end = this.end ?? (await this.takeTurn(stint));
    await this.deliveries;
    return this.listenerFailure ?? end;
  }

  suspend(): void {
    if (this.turn) this.link.send({ kind: "suspend" });
  }

  offer(solution: Solution): void {
    const { cost } = solution;
    if (this.turn) this.link.send({ kind: "offer", solution });
    else if (cost && compareCosts(cost, this.offered?.cost ?? [Infinity]) < 0) this.offered = solution;
  }

  hear(lessons: readonly Lesson[]): void {
    if (lessons.length === 0 || this.end) return;
    if (this.turn) return this.link.send({ kind: "hear", lessons });
    for (const lesson of lessons)
      if ((this.unheardWords += wordsOf(lesson)) <= MOST_WORDS_KEPT) this.unheard.push(lesson);
  }

  stop(): void {
    if (this.end || this.turn?.cancelGrace) return;
    if (this.isOpen) this.link.send({ kind: "stop" });
    if (this.turn) this.turn.cancelGrace = this.link.startGrace();
    else this.endTurn({ kind: "stopped" });
  }

  receive(report: Report): void {
    this.silentMs = 0;
    if (!("progress" in report)) {
      this.deliveries = this.deliveries.then(() => this.deliver(report));
      return;
    }
    this.progress = report.progress;
    if (report.kind === "ended") this.endTurn(report.end);
  }

  /** Its thread is gone. */
  orphan(reason: string): void {
    if (this.turn) this.endTurn(this.turn.cancelGrace ? { kind: "stopped" } : { kind: "failed", reason });
    else if (this.isOpen) this.endTurn({ kind: "lost" });
  }

  private takeTurn(stint?: Stint): Promise<TurnEnd> {
    return new Promise((resolve) => {
      if (!this.isOpen) this.link.open();
      this.isOpen = true;
      this.turn = {
        resolve,
        poll: setInterval(() => this.poll(), PROGRESS_INTERVAL_MS),
      };
      if (this.offered) this.offer(this.offered);
      this.offered = undefined;
      this.hear(this.unheard.splice(0));
      this.unheardWords = 0;
      this.link.send({ kind: "run", stint });
    });
  }

  private poll(): void {
    const [activity, patience] = this.progress.domains ? ["searching", 1] : ["compiling", COMPILING_PATIENCE];
    const limitMs = this.stallMs * patience;
    if (this.silentMs >= limitMs)
      return this.link.abandon(`it hung for ${limitMs / 1000} s while ${activity}`);
    this.silentMs += PROGRESS_INTERVAL_MS;
    this.link.send({ kind: "report" });
  }

  private endTurn(reported: TurnEnd): void {
    const { turn } = this;
    // A pause that crossed a stop on the way is a stop.
    const end: TurnEnd = reported.kind === "paused" && turn?.cancelGrace ? { kind: "stopped" } : reported;
    if (end.kind !== "paused") this.end = end;
    this.turn = undefined;
    clearInterval(turn?.poll);
    turn?.cancelGrace?.();
    turn?.resolve(end);
    if (this.end) this.link.forget();
  }

  private async deliver(delivery: Delivery): Promise<void> {
    if (this.listenerFailure) return;
    try {
      if (delivery.kind === "solution") {
        await this.listener.onSolution(delivery.solution);
        setTimeout(() => this.acknowledge("solution"), IMPROVEMENT_INTERVAL_MS).unref();
      } else if (delivery.kind === "bound") {
        this.listener.onBound?.(delivery.bound);
        setTimeout(() => this.acknowledge("bound"), BOUND_INTERVAL_MS).unref();
      } else if (delivery.kind === "lesson") this.listener.onLesson?.(delivery.lesson);
      else {
        await this.listener.onEnumerated?.(splitRows(delivery.cells, delivery.count));
        this.acknowledge("batch");
      }
    } catch (error) {
      this.listenerFailure = { kind: "failed", reason: messageOf(error) };
      this.stop();
    }
  }

  private acknowledge(delivery: Delivery["kind"]): void {
    if (!this.end) this.link.send({ kind: "taken", delivery });
  }
}
