import { compareCosts } from "../../../shared/model/cost.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import type { AttemptListener, AttemptProgress, SlotAttempt, TurnEnd } from "../slot.ts";
import { NO_PROGRESS, type Delivery, type Instruction, type Report } from "./messages.ts";

const PROGRESS_INTERVAL_MS = 200;

/** The least time between two improving solutions of one attempt reaching the main thread. */
const IMPROVEMENT_INTERVAL_MS = 2;

/** What a handle needs from its slot. */
export interface ThreadLink {
  /** Has the thread compile the attempt. */
  open(): void;
  send(instruction: Instruction): void;
  /** Tells the slot that the attempt has ended. */
  forget(): void;
  /** Replaces the thread, unless the function returned is called within the grace period. */
  startGrace(): () => void;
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
  private deliveries = Promise.resolve();

  constructor(
    private readonly link: ThreadLink,
    private readonly listener: AttemptListener,
  ) {}

  async run(): Promise<TurnEnd> {
    const end = this.end ?? (await this.takeTurn());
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

  stop(): void {
    if (this.end || this.turn?.cancelGrace) return;
    if (this.isOpen) this.link.send({ kind: "stop" });
    if (this.turn) this.turn.cancelGrace = this.link.startGrace();
    else this.endTurn({ kind: "stopped" });
  }

  receive(report: Report): void {
    if (report.kind === "solution" || report.kind === "batch") {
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

  private takeTurn(): Promise<TurnEnd> {
    return new Promise((resolve) => {
      if (!this.isOpen) this.link.open();
      this.isOpen = true;
      this.turn = {
        resolve,
        poll: setInterval(() => this.link.send({ kind: "report" }), PROGRESS_INTERVAL_MS),
      };
      if (this.offered) this.offer(this.offered);
      this.offered = undefined;
      this.link.send({ kind: "run" });
    });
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
        setTimeout(() => this.acknowledge(), IMPROVEMENT_INTERVAL_MS).unref();
      } else {
        await this.listener.onEnumerated?.(splitRows(delivery.cells, delivery.count));
        this.acknowledge();
      }
    } catch (error) {
      this.listenerFailure = {
        kind: "failed",
        reason: error instanceof Error ? error.message : String(error),
      };
      this.stop();
    }
  }

  private acknowledge(): void {
    if (!this.end) this.link.send({ kind: "taken" });
  }
}

function splitRows(cells: Int32Array, count: number): Int32Array[] {
  const width = cells.length / count;
  return Array.from({ length: count }, (_, row) => cells.subarray(row * width, (row + 1) * width));
}
