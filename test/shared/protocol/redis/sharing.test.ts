import { describe, expect, it, vi } from "vitest";
import { variable } from "../../../../shared/model/expression.ts";
import { decodeBatch, encodeBatch } from "../../../../shared/protocol/redis/lesson-batch.ts";
import { MOST_BYTES_AN_INTERVAL, MOST_BYTES_KEPT } from "../../../../shared/protocol/redis/lua/lessons.ts";
import { encodeSolution } from "../../../../shared/protocol/redis/records.ts";
import { LessonLink } from "../../../../worker/runtime/cluster/lesson-link.ts";
import { keysOf } from "../../../redis/address.ts";
import { address, cluster, store, useFreshCluster } from "../../../redis/fresh-cluster.ts";

const model = {
  version: 1,
  variables: [{ name: "x", domain: [[0, 9]] }],
  constraints: [],
  objective: { sense: "minimize", levels: [variable(0)] },
};
const lineup = { members: ["mac", "paper", "paper-no-restarts"], endless: false };
const atLeast = (value) => ({ cut: [9], clauses: Int32Array.of(1, 1, 0, value) });

useFreshCluster();

const submit = (request = {}) =>
  cluster.submit(model, { lineup, goal: {}, startedAt: Date.now(), ...request }, {});
const keyOf = (race) => `${store.keys.root}:race:${race}`;

async function claim(race, rank, token = `token-${rank}`) {
  const hold = { race, rank, turn: 0, token };
  const statement = { ...hold, progress: "{}", count: 0 };
  const claimed = await store.run("claim", { ...hold, worker: token });
  const warn = vi.fn();
  const link = new LessonLink(store, hold, 1, { warn });
  return {
    claimed,
    warn,
    trade(...lessons) {
      for (const lesson of lessons) link.add(lesson);
      return link.trade();
    },
    send: (text) => store.run("trade", { ...hold, heard: 0 }, Buffer.from(text)),
    report: (more) => store.run("report", { ...statement, ...more }),
    finish: (kind, more) => store.run("finish", { ...statement, kind, ...more }),
  };
}

describe("lessons", () => {
  it("reach every other attempt once, a late one too, and go with the race", async () => {
    const race = await submit();
    const [first, second] = [await claim(race, 0), await claim(race, 1)];
    const full = { ...atLeast(2), bound: 2, phases: Int32Array.of(4) };
    expect(first.claimed.vocabulary).toBe(1);
    expect(await first.trade(atLeast(1), full)).toEqual([]);
    expect(await second.trade(atLeast(3))).toEqual([atLeast(1), full]);
    expect(await second.trade()).toEqual([]);
    expect(await first.trade()).toEqual([atLeast(3)]);
    expect(await (await claim(race, 2)).trade()).toEqual([atLeast(1), full, atLeast(3)]);
    await store.run("cancel", { race });
    await first.trade(atLeast(4));
    expect(await keysOf(address)).not.toContain(`race:${race}:lessons`);
  });

  it("are not taken from a worker that was given up for lost", async () => {
    const race = await submit();
    const lost = await claim(race, 0);
    await lost.trade(atLeast(1));
    const heir = await claim(race, 0, "heir");
    await lost.trade(atLeast(2));
    expect(await heir.trade()).toEqual([atLeast(1)]);
  });

  it("are forgotten by a trial that starts again", async () => {
    const race = await submit({ goal: { trial: {} } });
    await (await claim(race, 0)).trade(atLeast(1));
    expect(await (await claim(race, 0, "heir")).trade()).toEqual([]);
  });

  it("are capped for the race as a whole, in an interval and in all", async () => {
    const race = await submit();
    const [first, second] = [await claim(race, 0), await claim(race, 1)];
    const batch = "x".repeat(MOST_BYTES_AN_INTERVAL);
    const stored = () => store.redis.llen(`${keyOf(race)}:lessons`);
    await store.redis.hset(keyOf(race), "lessons.due", 2 * Date.now(), "lessons.spent", 0);
    await first.send(batch);
    await second.send(batch);
    expect(await stored()).toBe(1);
    for (let interval = 0; interval < 34; interval++) {
      await store.redis.hset(keyOf(race), "lessons.due", 0);
      await first.send(batch);
    }
    expect(await stored()).toBe(Math.floor(MOST_BYTES_KEPT / `token-0 ${batch}`.length));
  });

  it.each([
    ["an enumeration", { goal: { enumeration: { deliver: false } } }],
    ["a race of one", { lineup: { members: ["mac"], endless: false } }],
    ["a portfolio on one slot", { lineup: { members: ["mac"], endless: true } }],
    ["a race that does not share", { goal: { share: false } }],
  ])("are not stored in %s", async (_, request) => {
    const race = await submit(request);
    await (await claim(race, 0)).trade(atLeast(1));
    expect(await keysOf(address)).not.toContain(`race:${race}:lessons`);
  });

  it("are left out of a race that was stored with no vocabulary", async () => {
    const race = await submit();
    await store.redis.hdel(keyOf(race), "vocabulary");
    expect(Object.keys((await claim(race, 0)).claimed).sort()).toEqual([
      "delivered",
      "model",
      "priority",
      "request",
      "seat",
      "splits",
    ]);
  });

  it("are passed over with a warning if damaged", async () => {
    const race = await submit();
    const [first, second] = [await claim(race, 0), await claim(race, 1)];
    await first.send("[{");
    await first.trade(atLeast(1));
    expect(await second.trade()).toEqual([atLeast(1)]);
    expect(second.warn).toHaveBeenCalledOnce();
  });

  it("are refused unless they are whole, and fit the model", () => {
    const clauses = [[0, 1], [-1, 1], [2, 1, 0, 0], [1, 1, 4, 0], [1, 1, -1, 0], [1, -1, 0, 0], [1]];
    const batches = [
      ...clauses.map((words) => encodeBatch([{ clauses: Int32Array.from(words) }])),
      ...[{ phases: Int32Array.of(1, 2) }, { cut: [] }, { bound: 0.5 }].map((part) =>
        encodeBatch([{ ...atLeast(1), ...part }]),
      ),
      "null",
      '[{"clauses":"AA=="}]',
      '[{"clauses":"!"}]',
      '[{"clauses":"","cux":[1]}]',
    ];
    for (const batch of batches) expect(decodeBatch(batch, 1), batch).toBeUndefined();
  });
});

it("a race that does not share tells no attempt of a solution, and ends only on one's own proof", async () => {
  const race = await submit({ goal: { share: false, gap: 0.5 } });
  const solution = (x) => encodeSolution({ values: Int32Array.of(x), cost: [4] });
  await (await claim(race, 0)).report({ solution: solution(1) });
  const prover = await claim(race, 1);
  expect(prover.claimed.best).toBeUndefined();
  expect(await prover.report({ bound: "[4]" })).toEqual({ proceed: true, isBehind: false });
  const onImprovement = vi.fn();
  const result = cluster.wait(race, model, { onImprovement });
  await expect.poll(() => onImprovement).toHaveBeenCalled();
  await prover.finish("exhausted", { cut: "[4]", solution: solution(2) });
  expect(await result).toMatchObject({ status: "OPTIMAL", winner: "paper", assignment: Int32Array.of(2) });
  expect(onImprovement).toHaveBeenCalledOnce();
});
