import { describe, expect, it, vi } from "vitest";
import { divide, WHOLE, type Part } from "../../../../shared/protocol/part.ts";
import { StoredLedger } from "../../../../worker/runtime/cluster/stored-ledger.ts";
import { keysOf } from "../../../redis/address.ts";
import { address, cluster, store, useFreshCluster } from "../../../redis/fresh-cluster.ts";
import { unconstrained } from "../../../support/race-models.ts";

const lineup = { members: ["mac", "paper"], endless: false };
const HALVES = divide({ steps: [[0, "<=", 4, 0.5]], share: 0.5 }, 1);
const LISTING = { enumeration: { deliver: true } };

useFreshCluster();

const submit = (goal = {}) => cluster.submit(unconstrained(1, 9), { lineup, goal, startedAt: Date.now() });
const listed = (race) => store.redis.llen(store.keys.solutions(race));

function settlementOf({ loan }, rest: Part[], more = {}) {
  return { id: loan.id, rest, count: 0, solutions: [], spentMs: 1, ...more };
}

async function claim(race, rank, token = `token-${rank}`) {
  const hold = { race, rank, turn: 0, token };
  await store.run("claim", { ...hold, worker: token });
  const dismiss = vi.fn();
  const ledger = new StoredLedger(store, hold, undefined, dismiss);
  return { hold, dismiss, visit: ledger.visit.bind(ledger) };
}

describe("a split in Redis", () => {
  it("is closed only with its last part, under the tightest cut", async () => {
    const race = await submit();
    const [first, second] = [await claim(race, 0), await claim(race, 1)];
    const whole = await first.visit(true);
    expect([whole.loan?.part, (await second.visit(true)).loan]).toEqual([WHOLE, undefined]);
    const low = await first.visit(true, settlementOf(whole, HALVES));
    const high = await second.visit(true);
    expect([high.loan?.part, low.loan?.part]).toEqual(HALVES);
    const half = await first.visit(true, settlementOf(low, [], { cut: [3] }));
    expect([half.openShare, half.closer, half.loan]).toEqual([0.5, undefined, undefined]);
    const closed = await second.visit(true, settlementOf(high, [], { cut: [7] }));
    expect(closed).toMatchObject({ closer: 1, cut: [3] });
  });

  it("takes a settlement once, however often it is sent", async () => {
    const race = await submit(LISTING);
    const { visit } = await claim(race, 0);
    const settlement = settlementOf(await visit(true), HALVES, { count: 1, solutions: [Int32Array.of(2)] });
    const reply = await visit(true, settlement);
    expect(await visit(true, settlement)).toMatchObject({ count: 1, openShare: 1, loan: reply.loan });
    expect(await listed(race)).toBe(1);
  });

  it("lends a lost worker's part again, and takes nothing more from that worker", async () => {
    const race = await submit();
    const lost = await claim(race, 0);
    const whole = await lost.visit(true);
    const heir = await claim(race, 0, "heir");
    await lost.visit(false, settlementOf(whole, []));
    expect(lost.dismiss).toHaveBeenCalled();
    expect((await heir.visit(true)).loan).toEqual(whole.loan);
    await store.run("finish", { ...heir.hold, progress: "{}", count: 0, kind: "failed", reason: "full" });
    expect((await (await claim(race, 1)).visit(true)).loan).toEqual(whole.loan);
  });

  it.each(["split", "member"])("leaves the output to the %s, if that lists first", async (owner) => {
    const race = await submit(LISTING);
    const { hold, visit } = await claim(race, 0);
    const settlement = settlementOf(await visit(true), HALVES, { count: 1, solutions: [Int32Array.of(2)] });
    const bySplit = () => visit(false, settlement);
    const byMember = () => store.run("deliver", { ...hold, from: 0, solutions: ["AQAAAA==", "AgAAAA=="] });
    for (const list of owner === "split" ? [bySplit, byMember] : [byMember, bySplit]) await list();
    expect([(await visit(false)).owner, await listed(race)]).toEqual([owner, owner === "split" ? 1 : 2]);
  });

  it("refuses a damaged path, and keeps none after the race", async () => {
    const race = await submit();
    const { visit } = await claim(race, 0);
    await visit(false, settlementOf(await visit(true), HALVES));
    await store.redis.hset(`${store.keys.root}:race:${race}:parts`, 2, '{"steps":[[0,"<",1]],"share":1}');
    await expect(visit(true)).rejects.toThrow("a subproblem is damaged");
    await store.run("cancel", { race });
    expect(await keysOf(address)).not.toContain(`race:${race}:parts`);
  });
});
