import { receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { messageOf } from "../../../shared/model/error-message.ts";
import type { AttemptOrder, TurnEnd } from "../slot.ts";
import { endByError, Stopped } from "../thrown-end.ts";
import type { Attention } from "./attention.ts";
import { startCpuClock, type CpuClock } from "./cpu-clock.ts";
import { HostedAttempt } from "./hosted-attempt.ts";
import { LoadedModels } from "./loaded-models.ts";
import { MemoryMeter } from "./memory-meter.ts";
import { NO_PROGRESS, type Instruction, type Report, type ToThread } from "./messages.ts";
import { unpackOrder } from "./packed-order.ts";

/** How often an attempt that is compiling shows that it lives, and is held to a stop and to its memory limit. */
const CHECKPOINT_MS = 20;

/** The thread's side of a slot. It searches without returning to the event loop, and reads its port by hand. */
export class ThreadHost {
  private readonly models = new LoadedModels(() => this.searchWhilePossible());
  private readonly attempts = new Map<number, HostedAttempt>();
  private readonly meters = new Map<number, MemoryMeter>();
  private readonly cpuClocks = new Map<number, CpuClock>();
  /** Messages that were read during a compilation or an import, and wait for its end. */
  private readonly backlog: ToThread[] = [];
  private running?: { readonly id: number; readonly attempt: HostedAttempt };

  constructor(
    private readonly port: MessagePort,
    private readonly attention: Attention,
  ) {}

  listen(): void {
    this.port.on("message", (message: ToThread) => {
      this.backlog.push(message);
      this.searchWhilePossible();
    });
  }

  private searchWhilePossible(): void {
    for (;;) {
      this.attention.lower();
      for (let message; !this.models.isImporting && (message = this.backlog.shift() ?? this.receive());)
        this.handle(message);
      if (this.models.isImporting) return;
      if (!this.running || this.running.attempt.outbox.isFull) return;
      const { id, attempt } = this.running;
      this.guard(id, () => {
        const end = attempt.search();
        if (end.kind !== "paused") this.endTurn(id, end);
        else if (end.stint) this.pause(id, end);
      });
    }
  }

  private receive(): ToThread | undefined {
    return receiveMessageOnPort(this.port)?.message as ToThread | undefined;
  }

  private handle(message: ToThread): void {
    if (message.kind === "load") this.models.load(message.key, message.encoded, message.custom);
    else if (message.kind === "unload") this.models.unload(message.key);
    else if (message.kind === "open")
      this.guard(message.id, () => this.open(message.id, unpackOrder(message.order)));
    else this.guard(message.id, () => this.obey(message.id, message));
  }

  private open(id: number, order: AttemptOrder): void {
    const send = (report: Report): void => this.send(id, report);
    const { memoryLimit, trial } = order.goal;
    if (trial) this.cpuClocks.set(id, startCpuClock());
    if (memoryLimit !== undefined) this.meters.set(id, new MemoryMeter(memoryLimit));
    this.meters.get(id)?.startTurn();
    const attempt = new HostedAttempt(
      this.models.at(order.model),
      order,
      this.attention,
      send,
      this.checkpointOf(id),
    );
    this.meters.get(id)?.check();
    this.attempts.set(id, attempt);
    send({ kind: "progress", progress: attempt.progress });
  }

  private checkpointOf(id: number): () => void {
    let due = performance.now() + CHECKPOINT_MS;
    return () => {
      if (performance.now() < due) return;
      this.send(id, { kind: "progress", progress: NO_PROGRESS });
      this.meters.get(id)?.check();
      for (let message; (message = this.receive());)
        if (message.kind !== "report") this.backlog.push(message);
      if (this.backlog.some((message) => message.kind === "stop" && message.id === id)) throw new Stopped();
      due = performance.now() + CHECKPOINT_MS;
    };
  }

  private obey(id: number, instruction: Instruction): void {
    const attempt = this.attempts.get(id);
    // It ended while the instruction was on its way.
    if (!attempt) return;
    switch (instruction.kind) {
      case "run":
        this.running = { id, attempt };
        if (instruction.stint) attempt.begin(instruction.stint);
        return this.meters.get(id)?.startTurn();
      case "suspend":
        if (this.running?.id === id) this.pause(id, { kind: "paused" });
        return;
      case "stop":
        return this.endTurn(id, { kind: "stopped" });
      case "report":
        this.meters.get(id)?.check();
        return this.send(id, { kind: "progress", progress: attempt.progress });
      case "taken":
        return attempt.outbox.taken(instruction.delivery);
      case "offer":
        return attempt.offer(instruction.solution);
      case "hear":
        return attempt.hear(instruction.lessons);
    }
  }

  private pause(id: number, end: TurnEnd): void {
    this.meters.get(id)?.check();
    this.meters.get(id)?.endTurn();
    this.endTurn(id, end);
  }

  private endTurn(id: number, end: TurnEnd): void {
    const attempt = this.attempts.get(id);
    if (this.running?.id === id) this.running = undefined;
    if (end.kind !== "paused") this.forget(id);
    attempt?.outbox.flush();
    this.send(id, { kind: "ended", end, progress: attempt?.progress ?? NO_PROGRESS });
    if (end.kind !== "paused") this.cpuClocks.delete(id);
  }

  private forget(id: number): void {
    this.attempts.delete(id);
    this.meters.get(id)?.release();
    this.meters.delete(id);
  }

  /** What an attempt throws ends that attempt alone. */
  private guard(id: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      const end = endByError(error, describe);
      this.endTurn(id, "thrown" in end ? { ...end, thrown: cloneable(end.thrown, end.reason) } : end);
    }
  }

  private send(id: number, report: Report): void {
    const clock = this.cpuClocks.get(id);
    const timed = clock && "progress" in report && { progress: { ...report.progress, cpuSeconds: clock() } };
    this.port.postMessage({ ...report, ...timed, id });
  }
}

function describe(error: unknown): string {
  return (process.env.MISTRAL_DEBUG && error instanceof Error && error.stack) || messageOf(error);
}

/** What was thrown or, if that cannot cross to another thread, an error with its text. */
function cloneable(thrown: unknown, message: string): unknown {
  try {
    return structuredClone(thrown);
  } catch {
    return new Error(message);
  }
}
