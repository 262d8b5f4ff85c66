import type { Assignment } from "../../../shared/model/model.ts";
import { ClusterError } from "../../../shared/protocol/redis/connection.ts";
import { decodeValues } from "../../../shared/protocol/redis/records.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";

const SOLUTIONS_A_READ = 1000;

/** Passes an enumeration's stored solutions to a reader, in order, each once, and no faster than it takes them. */
export class SolutionFeed {
  heard = 0;
  private isBusy = false;
  private isClosed = false;
  private failure?: { readonly error: unknown };

  constructor(
    private readonly store: Store,
    private readonly race: string,
    private readonly reader: (solutions: readonly Assignment[]) => void | Promise<void>,
    private readonly onIdle: () => void,
  ) {}

  /** Whether the reader has taken this many. If not, more are sent, and `onIdle` tells when to ask again. */
  reaches(count: number): boolean {
    if (this.failure) throw this.failure.error;
    if (this.isBusy) return false;
    if (this.heard >= count) return true;
    this.isBusy = true;
    void this.pass(count)
      .catch((error: unknown) => (this.failure = { error }))
      .then(() => {
        this.isBusy = false;
        this.onIdle();
      });
    return false;
  }

  close(): void {
    this.isClosed = true;
  }

  private async pass(count: number): Promise<void> {
    const { redis, keys } = this.store;
    while (this.heard < count && !this.isClosed) {
      const last = Math.min(count, this.heard + SOLUTIONS_A_READ) - 1;
      const batch = await redis.lrange(keys.solutions(this.race), this.heard, last);
      if (this.isClosed) return;
      if (batch.length === 0)
        throw new ClusterError(`the solutions of race ${this.race} are gone from Redis`);
      this.heard += batch.length;
      await this.reader(batch.map(decodeValues));
    }
  }
}
