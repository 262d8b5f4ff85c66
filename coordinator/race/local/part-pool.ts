import { compareCosts, type Cost } from "../../../shared/model/cost.ts";
import { shareOf, WHOLE, type Part } from "../../../shared/protocol/part.ts";
import type { Loan, Settlement, SplitStanding } from "../../../shared/protocol/split.ts";
import type { Rank } from "../rules/referee.ts";

interface OpenPart extends Loan {
  readonly share: number;
}

/** The open parts of a local race's split, and what the closed ones came to. */
export class PartPool {
  private nextId = 0;
  private readonly spare = [this.opened(WHOLE)];
  private readonly lent = new Map<Rank, OpenPart>();
  private spentMs = 0;
  private count = 0;
  private cut?: Cost;
  private closer?: Rank;

  /** Gives whether the rank had that part. */
  settle(rank: Rank, { id, rest, cut, count, spentMs }: Settlement): boolean {
    if (this.lent.get(rank)?.id !== id) return false;
    this.lent.delete(rank);
    this.spare.push(...rest.map((part) => this.opened(part)));
    this.spentMs += spentMs;
    this.count += count;
    if (cut && (!this.cut || compareCosts(cut, this.cut) < 0)) this.cut = cut;
    if (this.spare.length + this.lent.size === 0) this.closer = rank;
    return true;
  }

  takeBack(rank: Rank): void {
    const part = this.lent.get(rank);
    if (part) this.spare.push(part);
    this.lent.delete(rank);
  }

  /** The rank must have no part. */
  lend(rank: Rank): Loan | undefined {
    const part = this.spare.pop();
    if (part) this.lent.set(rank, part);
    return part;
  }

  get standing(): Omit<SplitStanding, "width"> {
    const { spare, spentMs, count, cut, closer } = this;
    const openShare = [...spare, ...this.lent.values()].reduce((total, { share }) => total + share, 0);
    return { openShare, spare: spare.length, spentMs, count, cut, closer };
  }

  private opened(part: Part): OpenPart {
    return { id: this.nextId++, part, share: shareOf(part) };
  }
}
