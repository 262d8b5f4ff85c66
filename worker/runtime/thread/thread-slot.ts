import type { Worker } from "node:worker_threads";
import type { Custom } from "../../../shared/model/constraint.ts";
import type { AttemptListener, AttemptOrder, Slot, SlotAttempt, SlotOptions } from "../slot.ts";
import { AttemptHandle } from "./attempt-handle.ts";
import { Attention } from "./attention.ts";
import type { FromThread, ToThread } from "./messages.ts";
import { packOrder } from "./packed-order.ts";
import { startThread } from "./start-thread.ts";

const DEFAULT_GRACE_MS = 500;
const DEFAULT_STALL_MS = 60_000;

/** Its thread starts at once. */
export function createSlot(options: SlotOptions = {}): Slot {
  return new ThreadSlot(
    options.script ?? new URL("thread.cjs", import.meta.url),
    options.graceMs ?? DEFAULT_GRACE_MS,
    options.stallMs ?? DEFAULT_STALL_MS,
  );
}

class ThreadSlot implements Slot {
  private readonly models = new Map<string, ToThread>();
  private readonly handles = new Map<number, AttemptHandle>();
  private readonly attention = new Attention();
  /** Absent from the death of one thread until an attempt needs the next, so a crash at start cannot loop. */
  private thread?: Worker;
  private nextId = 0;
  private isClosed = false;

  constructor(
    private readonly script: URL,
    private readonly graceMs: number,
    private readonly stallMs: number,
  ) {
    this.spawn();
  }

  load(key: string, encoded: Uint8Array, custom?: readonly Custom[]): void {
    const message = { kind: "load", key, encoded, custom } as const;
    this.models.set(key, message);
    this.post(message);
  }

  has(key: string): boolean {
    return this.models.has(key);
  }

  unload(key: string): void {
    if (this.models.delete(key)) this.post({ kind: "unload", key });
  }

  open(order: AttemptOrder, listener: AttemptListener): SlotAttempt {
    const id = this.nextId++;
    const handle = new AttemptHandle(
      {
        open: () => {
          if (!this.thread) this.spawn();
          this.post({ kind: "open", id, order: packOrder(order) });
        },
        send: (instruction) => this.post({ ...instruction, id }),
        forget: () => this.handles.delete(id),
        abandon: (reason) => void this.discardThread(reason),
        startGrace: () => {
          const timer = setTimeout(() => void this.discardThread("it ignored a stop"), this.graceMs);
          return () => clearTimeout(timer);
        },
      },
      listener,
      this.stallMs,
    );
    this.handles.set(id, handle);
    if (this.isClosed) handle.stop();
    return handle;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const handle of this.handles.values()) handle.stop();
    await this.discardThread("its slot was closed");
  }

  private spawn(): void {
    const thread = startThread(this.script, this.attention.memory);
    const bury = (reason: string): void => {
      if (this.thread === thread) void this.discardThread(reason);
    };
    thread.on("message", (report: FromThread) => this.handles.get(report.id)?.receive(report));
    thread.on("error", (error) => bury(`its thread died: ${error.message}`));
    thread.on("exit", (code) => bury(`its thread exited with status ${code}`));
    // A running attempt's progress timer is what keeps the process alive.
    thread.unref();
    this.thread = thread;
    for (const message of this.models.values()) this.post(message);
  }

  private async discardThread(reason: string): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    for (const handle of this.handles.values()) handle.orphan(reason);
    await thread?.terminate();
  }

  private post(message: ToThread): void {
    this.thread?.postMessage(message);
    this.attention.raise();
  }
}
