import type { Racer } from "../../coordinator/race/race.ts";
import { endlessSearch } from "./race-models.ts";

/**
 * Has every slot's thread start, and search a little. A slot whose first stint is slow gives its member a turn,
 * and so on a busy machine a member can win a race that a test means the split to win.
 */
export async function warmUp(racer: Pick<Racer, "start">, slots: number) {
  const lineup = { members: Array(slots).fill("mac"), endless: false };
  await racer.start(endlessSearch(), { lineup, goal: { failureLimit: 10 }, startedAt: Date.now() }).result;
}
