import type { Hold } from "../../../shared/protocol/redis/scripts.ts";
import { decodeSplit, encodeSettlement } from "../../../shared/protocol/redis/split-records.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import type { Trial } from "../../../shared/protocol/request.ts";
import type { Ledger, Settlement, SplitStanding } from "../../../shared/protocol/split.ts";

/** What an attempt that its race has no more use for is told, on its way out. */
const NO_SPLIT: SplitStanding = { openShare: 1, spare: 0, spentMs: 0, count: 0, width: 0 };

/** An attempt's way to its race's parts in Redis. Its job's token fences its loans too. */
export class StoredLedger implements Ledger {
  constructor(
    private readonly store: Store,
    private readonly hold: Hold,
    private readonly trial: Trial | undefined,
    private readonly dismiss: () => void,
  ) {}

  async visit(borrows: boolean, settlement?: Settlement): Promise<SplitStanding> {
    const stored = await this.store.run("visit", {
      ...this.hold,
      borrows,
      settlement: settlement && encodeSettlement(settlement),
    });
    if (!stored) {
      this.dismiss();
      return NO_SPLIT;
    }
    const limitMs = this.trial?.limitMs;
    return { ...decodeSplit(stored), ...(limitMs && { timeLeftMs: limitMs - stored.elapsedMs }) };
  }
}
