import type { Assignment } from "../../../shared/model/model.ts";
import type { Ledger, Settlement, SplitStanding } from "../../../shared/protocol/split.ts";
import type { Entrant } from "./entrant.ts";
import { PartPool } from "./part-pool.ts";
import type { Scoreboard } from "./scoreboard.ts";

/** The split of a local race: its parts, and the way from them to the race's output. */
export class LocalSplit {
  private readonly pool = new PartPool();
  /** Settlements stand in line, so that the observer gets one batch at a time, and all before the race ends. */
  private lastInLine = Promise.resolve();

  constructor(
    private readonly board: Scoreboard,
    private readonly width: number,
    private readonly deadline: number | undefined,
    private readonly output: (solutions: readonly Assignment[]) => Promise<void>,
  ) {}

  ledgerOf(entrant: Entrant): Ledger {
    return { visit: (borrows, settlement) => this.visit(entrant, borrows, settlement) };
  }

  /** Its part, if it has one, runs again. */
  onEnd({ rank }: Entrant): void {
    this.pool.takeBack(rank);
  }

  private async visit(entrant: Entrant, borrows: boolean, settlement?: Settlement): Promise<SplitStanding> {
    const { pool, board, width, deadline } = this;
    if (settlement) await (this.lastInLine = this.lastInLine.then(() => this.settle(entrant, settlement)));
    pool.takeBack(entrant.rank);
    const loan = borrows ? pool.lend(entrant.rank) : undefined;
    return {
      ...pool.standing,
      owner: board.ownerKind,
      width,
      timeLeftMs: deadline && deadline - Date.now(),
      loan,
    };
  }

  private async settle(entrant: Entrant, settlement: Settlement): Promise<void> {
    const { solutions } = settlement;
    if (solutions.length > 0 && this.board.ownerKind === "member") return;
    if (!this.pool.settle(entrant.rank, settlement) || solutions.length === 0) return;
    this.board.deliver(entrant, solutions, "split");
    await this.output(solutions);
  }
}
