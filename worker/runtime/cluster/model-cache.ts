import { fetchModel } from "../../../shared/protocol/redis/model-store.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import type { Slot } from "../slot.ts";
import type { LaneThreads } from "./lane-threads.ts";
import type { Metrics } from "./metrics.ts";

/** Small models cost more to keep decoded in each thread than their bytes suggest. */
const LEAST_CHARGE_BYTES = 256 * 1024;

interface Entry {
  readonly encoded: Promise<Uint8Array>;
  charge: number;
  users: number;
}

/** Recent models, in memory that all of a worker's threads share. Those in use stay, whatever the limit. */
export class ModelCache {
  /** Least recently used first. */
  private readonly entries = new Map<string, Entry>();
  private charged = 0;

  constructor(
    private readonly store: Store,
    private readonly threads: readonly LaneThreads[],
    private readonly limitBytes: number,
    private readonly metrics: Metrics,
  ) {
    metrics.gauge("model_cache_bytes", "What the cached models count for.", () => this.charged);
  }

  /** Loads the model into the slot. Returns the function that says that it is no longer used. */
  async lend(hash: string, slot: Slot): Promise<() => void> {
    const entry = this.entries.get(hash) ?? { encoded: this.fetch(hash), charge: 0, users: 0 };
    this.entries.delete(hash);
    this.entries.set(hash, entry);
    entry.users++;
    const encoded = await entry.encoded;
    if (entry.charge === 0) this.charged += entry.charge = Math.max(encoded.length, LEAST_CHARGE_BYTES);
    if (!slot.has(hash)) slot.load(hash, encoded);
    return () => {
      entry.users--;
      this.trim();
    };
  }

  private async fetch(hash: string): Promise<Uint8Array> {
    this.metrics.modelFetches.inc();
    try {
      const encoded = await fetchModel(this.store, hash);
      const shared = new Uint8Array(new SharedArrayBuffer(encoded.length));
      shared.set(encoded);
      return shared;
    } catch (error) {
      this.entries.delete(hash);
      throw error;
    }
  }

  private trim(): void {
    for (const [hash, { charge, users }] of this.entries) {
      if (this.charged <= this.limitBytes) return;
      if (users > 0) continue;
      this.entries.delete(hash);
      this.charged -= charge;
      for (const slot of this.threads.flatMap(({ all }) => all)) if (slot.has(hash)) slot.unload(hash);
    }
  }
}
