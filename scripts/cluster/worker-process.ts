import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { MISTRAL } from "../../test/support/build.ts";

const running = new Set<ChildProcess>();
process.on("exit", () => running.forEach((child) => child.kill("SIGKILL")));

/** A built worker with one slot, which does not outlive this script. */
export class WorkerProcess {
  readonly exited: Promise<unknown[]>;
  private readonly child: ChildProcess;
  private port?: string;

  constructor(url: string, ...flags: string[]) {
    const args = [MISTRAL, "worker", "--redis", url, "--slots", "1", "--http-port", "0", ...flags];
    this.child = spawn(process.execPath, args, { stdio: ["ignore", "inherit", "pipe"] });
    this.child.stderr?.on("data", (text) => (this.port ??= /"port":(\d+)/.exec(`${text}`)?.[1]));
    running.add(this.child);
    this.exited = once(this.child, "exit").finally(() => running.delete(this.child));
  }

  get isAlive(): boolean {
    return running.has(this.child);
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name);
  }

  async metric(name: string): Promise<number> {
    await until("a worker serves its metrics", () => this.port !== undefined);
    const text = await (await fetch(`http://127.0.0.1:${this.port}/metrics`)).text();
    return Number(new RegExp(`^${name} (\\S+)`, "m").exec(text)?.[1]);
  }
}

export async function until(what: string, holds: () => unknown, patienceMs = 60_000): Promise<void> {
  for (const end = Date.now() + patienceMs; !(await holds()); await sleep(50))
    if (Date.now() > end) throw new Error(`gave up waiting until ${what}`);
}
