import { expect, it, vi } from "vitest";
import type { RaceResult } from "../../../../shared/protocol/result.ts";
import { clusterCommands, DOOMED_PULSE, QUICK_PULSE } from "../../../support/cluster-commands.ts";
import { HANG_MS, PATIENTLY } from "../../../support/patience.ts";
import { queens } from "../../../support/race-models.ts";
import { expectRaceIsRight, wasWonTogether } from "../../../support/random-races.ts";
import { SCALE } from "../../../worker/harness/behaves-like.ts";

const SLOTS = 3;
const RACES_A_KILL = 15;

/** Whether a race is won together is up to the scheduler, so rounds are added until one has been. */
const MOST_EXTRA_ROUNDS = 6;

it(
  "agrees with brute force in races that share and split, while workers are killed",
  async () => {
    const { cluster, startWorker } = await clusterCommands();
    await startWorker("steady", ...QUICK_PULSE, "--slots", `${SLOTS - 1}`);
    const results: RaceResult[] = [];
    const rounds = () => 2 * SCALE + (results.some(wasWonTogether) ? 0 : MOST_EXTRA_ROUNDS);
    for (let round = 0; round < rounds(); round++) {
      const doomed = await startWorker(`doomed-${round}`, ...DOOMED_PULSE);
      const race = async (index: number) => {
        results.push(await expectRaceIsRight(cluster, 20_000 + round * RACES_A_KILL + index, SLOTS));
        if (results.length % RACES_A_KILL === 8) doomed.child.kill("SIGKILL");
      };
      const inTurn = async (first: number) => {
        for (let index = first; index < RACES_A_KILL; index += 3) await race(index);
      };
      await Promise.all([0, 1, 2].map(inTurn));
    }
    expect(results.flatMap(({ attempts }) => attempts.flatMap(({ reason }) => reason ?? []))).toEqual([]);
    expect(results.some(wasWonTogether)).toBe(true);
  },
  2 * HANG_MS * SCALE,
);

it("lists each solution once when a worker is killed with a part in its hands", async () => {
  const { cluster, startWorker } = await clusterCommands();
  const [doomed] = await Promise.all([
    startWorker("doomed", ...DOOMED_PULSE),
    startWorker("steady", ...QUICK_PULSE),
  ]);
  const listed: string[] = [];
  const goal = { enumeration: { deliver: true }, eagerSplit: { slots: 2, nodes: 100 } };
  const { result } = cluster.start(
    queens(10),
    { lineup: { members: ["mac"], endless: true }, goal, startedAt: Date.now() },
    { onEnumerated: (batch) => void listed.push(...batch.map(String)) },
  );
  await vi.waitUntil(() => listed.length > 100, { ...PATIENTLY, interval: 2 });
  doomed.child.kill("SIGKILL");
  expect(await result).toMatchObject({ solutionCount: 724, complete: true });
  expect([listed.length, new Set(listed).size]).toEqual([724, 724]);
});
