import { describe, expect, it } from "vitest";
import { PART_SPEC } from "../../../../shared/protocol/part.ts";
import { cluster, store, useFreshCluster } from "../../../redis/fresh-cluster.ts";
import { unconstrained } from "../../../support/race-models.ts";

const members = ["mac", "learning", "mac,seed=3", "mac,seed=4"];

useFreshCluster();

async function patrolWith(slots) {
  const worker = { version: 1, name: "a", slots, busy: 0 };
  await store.run("heartbeat", { id: "a", worker, lease: 60_000 });
  await store.run("patrol", { period: 1000, isUrgent: true });
}

async function submit(goal = {}) {
  await patrolWith(2);
  const lineup = { members, endless: true };
  return cluster.submit(unconstrained(1, 9), { lineup, goal, startedAt: Date.now() });
}

async function claim(race, rank, turn = 0, token = `token-${rank}-${turn}`) {
  const hold = { race, rank, turn, token };
  return {
    claimed: await store.run("claim", { ...hold, worker: token }),
    visit: (borrows, settlement?) => store.run("visit", { ...hold, borrows, settlement }),
    finish: (kind, more?) => store.run("finish", { ...hold, progress: "{}", count: 0, kind, ...more }),
  };
}

const closing = ({ loan }) => ({ id: loan.id, rest: [], count: "0", solutions: [], spentMs: 1 });
const configs = async (race) => (await cluster.statusOf(race)).attempts.map(({ config }) => config);
const hasJob = async (race, rank, turn = 0) => Boolean(await store.queue.getJob(`${race}#${rank}#${turn}`));

/** A race whose second member has failed, and whose third attempt is a part job. */
async function shortOfAMember(goal?) {
  const race = await submit(goal);
  await (await claim(race, 1)).finish("failed", { reason: "full" });
  await patrolWith(2);
  return race;
}

describe("a part job", () => {
  it("takes the slot of a member that has ended, and goes with the race", async () => {
    const race = await shortOfAMember();
    await patrolWith(2);
    expect([await configs(race), await hasJob(race, 2)]).toEqual([["mac", "learning", PART_SPEC], true]);
    await cluster.cancel(race);
    expect(await hasJob(race, 2)).toBe(false);
  });

  it("is not made for a race that may not split, nor again after it has failed", async () => {
    expect(await configs(await shortOfAMember({ share: false }))).toHaveLength(2);
    const race = await shortOfAMember();
    await (await claim(race, 2)).finish("failed", { reason: "full" });
    await patrolWith(2);
    expect([await configs(race), await hasJob(race, 2, 1)]).toEqual([["mac", "learning", PART_SPEC], false]);
  });

  it("takes a new slot only while the split is in favour, and then makes way for the next member", async () => {
    const race = await submit();
    const first = await claim(race, 0);
    await first.visit(true);
    await first.visit(false);
    await patrolWith(3);
    const partJob = await claim(race, 2);
    const { loan, width, slots } = await partJob.visit(true);
    expect([partJob.claimed.seat, loan.id, width, slots]).toEqual([undefined, 0, 2, 3]);
    await store.redis.hincrby(`${store.keys.root}:race:${race}`, "split.led", -60_000);
    await patrolWith(3);
    expect(await configs(race)).toEqual(["mac", "learning", PART_SPEC, members[2]]);
    expect((await claim(race, 3)).claimed.seat).toBe(2);
    expect(await partJob.visit(false, closing({ loan }))).toBeUndefined();
    expect((await first.visit(true)).loan).toEqual(loan);
    await patrolWith(4);
    expect([await configs(race), await hasJob(race, 2, 1)]).toMatchObject([{ length: 4 }, true]);
  });

  it("stays to claim the result once it has closed the split, though its worker is lost", async () => {
    const race = await shortOfAMember();
    const lost = await claim(race, 2);
    await lost.visit(false, closing(await lost.visit(true)));
    await patrolWith(1);
    const heir = await claim(race, 2, 0, "heir");
    expect((await heir.visit(false)).closer).toBe(2);
    await heir.finish("exhausted");
    expect(await cluster.statusOf(race)).toMatchObject({ status: "UNSAT", winner: PART_SPEC });
  });

  it("does not hold a race open whose closer has failed", async () => {
    const race = await shortOfAMember();
    const [closer, partJob] = [await claim(race, 0), await claim(race, 2)];
    await closer.visit(false, closing(await closer.visit(true)));
    await closer.finish("failed", { reason: "full" });
    await partJob.visit(true);
    expect(await cluster.statusOf(race)).toMatchObject({ state: "failed" });
  });
});

it("does not blame a member that has left a listing to the split", async () => {
  const race = await submit({ enumeration: { deliver: true } });
  const [lister, member] = [await claim(race, 0), await claim(race, 1)];
  const rest = [{ path: "", share: 0.5 }];
  await lister.visit(false, {
    ...closing(await lister.visit(true)),
    rest,
    count: "1",
    solutions: ["AQAAAA=="],
  });
  await member.finish("exhausted", { count: 10 });
  expect((await cluster.statusOf(race)).attempts[1].outcome).toBe("cancelled");
});
