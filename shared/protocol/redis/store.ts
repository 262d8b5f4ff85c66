import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { ClusterError, connect, describeUrl, reasonOf, type ClusterAddress } from "./connection.ts";
import { Hints } from "./hints.ts";
import { jobOf, type WantedJob } from "./jobs.ts";
import { Keys, QUEUE_NAME } from "./keys.ts";
import { SOURCES, type Envelope, type Scripts } from "./scripts.ts";

/** Nothing reads BullMQ's event stream. */
const KEPT_EVENTS = 100;

type ScriptCommands = Record<string, (...args: (string | Buffer)[]) => Promise<Envelope>>;

/** A process's way to a cluster's state. That state is the truth, and the queue's jobs follow from it. */
export class Store {
  readonly queue: Queue;

  private constructor(
    readonly redis: Redis,
    readonly hints: Hints,
    readonly keys: Keys,
    /** Without credentials. */
    readonly address: string,
  ) {
    for (const { name, lua } of SOURCES) redis.defineCommand(`mistral:${name}`, { numberOfKeys: 1, lua });
    this.queue = new Queue(QUEUE_NAME, {
      connection: redis,
      prefix: keys.root,
      streams: { events: { maxLen: KEPT_EVENTS } },
    });
    // These repeat the connection's own errors, after which it reconnects.
    this.queue.on("error", () => {});
  }

  static async open(address: ClusterAddress): Promise<Store> {
    const { url, prefix } = address;
    const keys = new Keys(prefix);
    const redis = await connect(address);
    let hints: Hints | undefined;
    try {
      hints = new Hints(await connect(address), keys.hints);
      await hints.start();
      return new Store(redis, hints, keys, describeUrl(url));
    } catch (error) {
      redis.disconnect();
      hints?.close();
      throw explain(describeUrl(url), error);
    }
  }

  /** Runs a script, and brings the queue in line with what it did. If this process dies between, a patrol does. */
  async run<Name extends keyof Scripts>(
    name: Name,
    args: Parameters<Scripts[Name]>[0],
    ...payload: Buffer[]
  ): Promise<ReturnType<Scripts[Name]>> {
    try {
      const commands = this.redis as unknown as ScriptCommands;
      const envelope = await commands[`mistral:${name}`](
        `${this.keys.root}:`,
        JSON.stringify(args),
        ...payload,
      );
      const [reply, wanted, unwanted] = envelope;
      if (wanted.length > 0)
        await this.queue.addBulk(wanted.map((job) => jobOf(JSON.parse(job) as WantedJob)));
      await Promise.all(unwanted.map((id) => this.queue.remove(id)));
      return (JSON.parse(reply) as { value: ReturnType<Scripts[Name]> }).value;
    } catch (error) {
      throw explain(this.address, error);
    }
  }

  /** A warning if Redis may drop keys when it is full. */
  async evictionWarning(): Promise<string | undefined> {
    // An ACL user may be denied INFO, and can race all the same.
    const memory = await this.redis.info("memory").catch(() => "");
    const policy = /^maxmemory_policy:(\S+)/m.exec(memory)?.[1];
    if (policy === undefined || policy === "noeviction") return undefined;
    return `Redis at ${this.address} has maxmemory-policy ${policy}, and may drop races; set it to noeviction`;
  }

  async close(): Promise<void> {
    this.hints.close();
    this.redis.disconnect();
    await this.queue.close();
  }
}

function explain(address: string, error: unknown): ClusterError {
  if (error instanceof ClusterError) return error;
  const reason = reasonOf(error);
  return new ClusterError(
    /\bOOM\b/.test(reason)
      ? `Redis at ${address} is full; raise its maxmemory, or keep races for less long`
      : `Redis at ${address} answered: ${reason}`,
  );
}
