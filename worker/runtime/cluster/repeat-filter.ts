import type { Store } from "../../../shared/protocol/redis/store.ts";

const SOLUTIONS_A_READ = 10_000;

/**
 * For an enumeration that runs again: holds back the solutions that earlier runs delivered. As a rule they come
 * in the same order, and need no memory. Another release of the solver may find them in any order.
 */
export class RepeatFilter {
  /** How many of the stored solutions have come again in their order. */
  private matched = 0;
  /** The rest of them, once the order has differed. */
  private strays?: Set<string>;

  constructor(
    private readonly store: Store,
    private readonly race: string,
    private readonly stored: number,
  ) {}

  async newAmong(solutions: readonly string[]): Promise<readonly string[]> {
    const rest = this.strays ? solutions : await this.pastMatches(solutions);
    return rest.filter((solution) => !this.strays?.delete(solution));
  }

  private async pastMatches(solutions: readonly string[]): Promise<readonly string[]> {
    const expected = await this.read(this.matched, solutions.length);
    const mismatch = expected.findIndex((solution, index) => solution !== solutions[index]);
    const matches = mismatch < 0 ? expected.length : mismatch;
    this.matched += matches;
    if (mismatch >= 0) {
      this.strays = new Set();
      for (let from = this.matched; from < this.stored; from += SOLUTIONS_A_READ)
        for (const solution of await this.read(from, SOLUTIONS_A_READ)) this.strays.add(solution);
    }
    return solutions.slice(matches);
  }

  private async read(from: number, most: number): Promise<string[]> {
    const { redis, keys } = this.store;
    const end = Math.min(from + most, this.stored);
    return from < end ? redis.lrange(keys.solutions(this.race), from, end - 1) : [];
  }
}
