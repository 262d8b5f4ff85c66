import { ClusterError } from "../../shared/protocol/redis/connection.ts";
import { checkedName } from "../../shared/protocol/redis/keys.ts";
import type { Store } from "../../shared/protocol/redis/store.ts";
import { readSnapshot } from "../race/cluster/status.ts";
import type { Overview, RaceDetail } from "./api.ts";
import { readOverview, readRace } from "./readings.ts";

const PATIENCE_MS = 3000;

/** The cluster as pages may ask for it: every question gets an answer or an error within seconds. */
export class Source {
  private readonly underWay = new Map<string, Promise<unknown>>();

  constructor(private readonly store: Store) {}

  overview(): Promise<Overview> {
    return this.ask("overview", () => readOverview(this.store));
  }

  race(id: string): Promise<RaceDetail | undefined> {
    return this.ask(`read ${checkedName("a race's id", id)}`, () => readRace(this.store, id));
  }

  /** Says whether there is such a race. */
  cancel(id: string): Promise<boolean> {
    return this.ask(`cancel ${checkedName("a race's id", id)}`, async () => {
      if (!(await readSnapshot(this.store, id))) return false;
      await this.store.run("cancel", { race: id });
      return true;
    });
  }

  async check(): Promise<void> {
    await this.ask("ping", () => this.store.redis.ping());
  }

  /** Those who ask the same thing at once share an answer, so nothing piles up behind a silent Redis. */
  private async ask<Answer>(question: string, work: () => Promise<Answer>): Promise<Answer> {
    const { redis, address } = this.store;
    if (redis.status !== "ready") throw new ClusterError(`the connection to Redis at ${address} is lost`);
    const answer = this.underWay.get(question) ?? work().finally(() => this.underWay.delete(question));
    this.underWay.set(question, answer);
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(reject, PATIENCE_MS, new ClusterError(`Redis at ${address} does not answer`));
    });
    return Promise.race([answer as Promise<Answer>, silence]).finally(() => clearTimeout(timer));
  }
}
