import { describe, expect, it } from "vitest";
import { variable } from "../../../../shared/model/expression.ts";
import { readTicket } from "../../../../shared/protocol/redis/jobs.ts";
import { encodeSolution, encodeValues } from "../../../../shared/protocol/redis/records.ts";
import { keysOf } from "../../../redis/address.ts";
import { address, cluster, store, useFreshCluster } from "../../../redis/fresh-cluster.ts";

// These tests play the workers themselves, so that they choose the order of events.

const satisfaction = { version: 1, variables: [{ name: "x", domain: [[0, 9]] }], constraints: [] };
const optimisation = { ...satisfaction, objective: { sense: "minimize", levels: [variable(0)] } };
const lineup = { members: ["mac", "paper", "paper-no-restarts"], endless: false };

useFreshCluster();

const submit = (model, request = {}, options = {}) =>
  cluster.submit(model, { lineup, goal: {}, startedAt: Date.now(), ...request }, options);

async function claim(race, rank, token = `token-${rank}`, turn = 0) {
  const hold = { race, rank, turn, token };
  const statement = { ...hold, progress: "{}", count: 0 };
  const claimed = await store.run("claim", { ...hold, worker: token });
  return {
    claimed,
    offer: (value, cost) =>
      store.run("report", { ...statement, solution: encodeSolution({ values: Int32Array.of(value), cost }) }),
    report: (more) => store.run("report", { ...statement, ...more }),
    finish: (kind, more) => store.run("finish", { ...statement, kind, ...more }),
    deliver: (from, values) =>
      store.run("deliver", { ...hold, from, solutions: values.map((x) => encodeValues(Int32Array.of(x))) }),
  };
}

const outcomes = async (race) => (await cluster.statusOf(race)).attempts.map(({ outcome }) => outcome);
const jobIds = async () => (await store.queue.getJobs()).map((job) => job.id).sort();
const patrol = () => store.run("patrol", { period: 1000, isUrgent: true });

describe("answers", () => {
  it("lets the first answer win, and removes the jobs that wait", async () => {
    const race = await submit(satisfaction);
    const [first, second] = [await claim(race, 0), await claim(race, 1)];
    await Promise.all([second.offer(7), first.offer(3)]);
    expect(await cluster.wait(race, satisfaction)).toMatchObject({
      assignment: Int32Array.of(7),
      winner: "paper",
    });
    expect(await outcomes(race)).toEqual(["cancelled", "won", "cancelled"]);
    expect(await jobIds()).not.toContain(`${race}#2#0`);
    expect((await claim(race, 2)).claimed).toBeUndefined();
  });

  it("tells costs apart that differ in their sixteenth digit, or only in a later level", async () => {
    const race = await submit(optimisation);
    const attempt = await claim(race, 0);
    const large = Number.MAX_SAFE_INTEGER;
    await attempt.offer(1, [large, 5]);
    await attempt.offer(2, [large - 1, large]);
    await attempt.offer(3, [large - 1, large - 1]);
    await attempt.offer(4, [large, -large]);
    expect(await cluster.statusOf(race)).toMatchObject({
      objective: [large - 1, large - 1],
      solutionCount: 3,
    });
  });

  it("keeps a proved bound until a solution meets it", async () => {
    const race = await submit(optimisation);
    const [prover, finder] = [await claim(race, 0), await claim(race, 1)];
    await finder.offer(6, [6]);
    await prover.finish("exhausted", { cut: "[4]" });
    expect(await cluster.statusOf(race)).toMatchObject({ state: "running", status: "SAT" });
    await finder.offer(4, [4]);
    expect(await cluster.statusOf(race)).toMatchObject({ status: "OPTIMAL", objective: 4, winner: "mac" });
  });

  it.each([
    ["no solution", {}],
    ["nothing better", { cut: "[8]" }],
  ])("blames a claim of %s that a solution contradicts", async (_, proof) => {
    const race = await submit(optimisation);
    await (await claim(race, 1)).offer(6, [6]);
    await (await claim(race, 0)).finish("exhausted", proof);
    const status = await cluster.statusOf(race);
    expect(status).toMatchObject({ state: "running", status: "SAT", objective: 6 });
    expect(status.attempts[0]).toMatchObject({
      outcome: "failed",
      reason: expect.stringContaining("claimed"),
    });
  });

  it("fails a race whose attempts all fail, with their reasons", async () => {
    const race = await submit(satisfaction);
    for (const rank of [0, 1, 2])
      await (await claim(race, rank)).finish("failed", { reason: `fault ${rank}` });
    await expect(cluster.wait(race, satisfaction)).rejects.toThrow(/fault 0.*fault 1.*fault 2/s);
  });

  it("asks for a solution again that Redis does not have", async () => {
    const attempt = await claim(await submit(optimisation), 0);
    await attempt.offer(6, [6]);
    expect(await attempt.report({ known: "[6]" })).toEqual({ proceed: true, isBehind: false });
    expect(await attempt.report({ known: "[5]" })).toEqual({ proceed: true, isBehind: true });
  });
});

describe("bounds", () => {
  const claimAll = (race) => Promise.all([0, 1, 2].map((rank) => claim(race, rank)));

  it("ends a race when one attempt's bound meets another's solution", async () => {
    const race = await submit(optimisation);
    const [finder, prover, laggard] = await claimAll(race);
    await finder.offer(6, [6]);
    await prover.report({ bound: "[5]" });
    await laggard.report({ bound: "[2]" });
    expect(await cluster.statusOf(race)).toMatchObject({ state: "running", bound: 5 });
    expect(await prover.report({ bound: "[6]" })).toEqual({ proceed: false });
    expect(await cluster.statusOf(race)).toMatchObject({ status: "OPTIMAL", bound: 6, winner: "paper" });
  });

  it("proves a lexicographic optimum only by all its levels", async () => {
    const race = await submit(optimisation);
    const [finder, prover] = await claimAll(race);
    await prover.report({ bound: "[6]" });
    await finder.offer(6, [6, 1]);
    expect(await cluster.statusOf(race)).toMatchObject({ state: "running", bound: 6 });
    await prover.finish("exhausted", { bound: "[6]", cut: "[6,1]" });
    expect(await cluster.statusOf(race)).toMatchObject({ status: "OPTIMAL" });
  });

  it("drops each false bound, dismisses its attempt, and falls back on the next", async () => {
    const race = await submit(optimisation);
    const [finder, first, second] = await claimAll(race);
    await finder.report({ bound: "[1]" });
    await first.report({ bound: "[8]" });
    await second.report({ bound: "[7]" });
    await finder.offer(6, [6]);
    expect(await first.report({ bound: "[8]" })).toEqual({ proceed: false });
    expect(await cluster.statusOf(race)).toMatchObject({ state: "running", objective: 6, bound: 1 });
    expect(await outcomes(race)).toEqual(["running", "failed", "failed"]);
    await finder.finish("exhausted", { bound: "[9]", cut: "[6]" });
    const status = await cluster.statusOf(race);
    expect(status).toMatchObject({ state: "spent", status: "SAT", objective: 6 });
    expect(status).not.toHaveProperty("bound");
  });

  it("ends within a gap, and withdraws the bound if a loser then refutes it", async () => {
    const race = await submit(optimisation, { goal: { gap: 0.25 } });
    const [finder, prover, loser] = await claimAll(race);
    await prover.report({ bound: "[6]" });
    await finder.offer(9, [9]);
    expect(await cluster.statusOf(race)).toMatchObject({ state: "running" });
    await finder.offer(8, [8]);
    expect(await cluster.statusOf(race)).toMatchObject({ state: "concluded", status: "SAT", bound: 6 });
    await loser.offer(5, [5]);
    const status = await cluster.statusOf(race);
    expect([status.objective, status.bound, status.attempts[1].outcome]).toEqual([5, undefined, "failed"]);
  });
});

describe("a proof that ended the race", () => {
  const listing = { goal: { enumeration: { deliver: true } } };
  const counting = { goal: { enumeration: { deliver: false } } };

  it.each([
    ["UNSAT", satisfaction, {}, (loser) => loser.offer(3)],
    ["an empty list", satisfaction, listing, (loser) => loser.deliver(0, [3])],
    ["a count of 0", satisfaction, counting, (loser) => loser.offer(3)],
  ])("is retracted when it is %s and a loser brings a solution", async (_, model, request, refute) => {
    const race = await submit(model, request);
    const [prover, loser] = [await claim(race, 0), await claim(race, 1)];
    await prover.finish("exhausted");
    await refute(loser);
    const result = await cluster.wait(race, model);
    expect(result).toMatchObject({
      status: "SAT",
      complete: false,
      assignment: Int32Array.of(3),
      solutionCount: 1,
    });
    expect(result.attempts[0]).toMatchObject({ outcome: "failed", reason: expect.stringMatching("claimed") });
    for (const key of (await keysOf(address)).filter((name) => name.startsWith("race:")))
      expect(await store.redis.pttl(`${store.keys.root}:${key}`)).toBeGreaterThan(0);
  });

  it("stands against an equal solution, and falls to a better one", async () => {
    const race = await submit(optimisation);
    const [prover, loser] = [await claim(race, 0), await claim(race, 1)];
    await prover.offer(6, [6]);
    await prover.finish("exhausted", { cut: "[6]" });
    await loser.offer(7, [6]);
    expect(await cluster.wait(race, optimisation)).toMatchObject({
      status: "OPTIMAL",
      assignment: Int32Array.of(6),
    });
    await loser.offer(5, [5]);
    expect(await cluster.statusOf(race)).toMatchObject({ status: "SAT", objective: 5, winner: "paper" });
    expect(await outcomes(race)).toEqual(["failed", "cancelled", "cancelled"]);
  });

  it("stands against an equal count, and falls to a larger one", async () => {
    const race = await submit(satisfaction, counting);
    const [prover, loser] = [await claim(race, 0), await claim(race, 1)];
    await prover.finish("exhausted", { count: 6 });
    await loser.offer(3);
    await loser.report({ count: 6 });
    expect(await cluster.statusOf(race)).toMatchObject({ solutionCount: 6, complete: true });
    await loser.finish("stopped", { count: 8 });
    expect(await cluster.statusOf(race)).toMatchObject({ solutionCount: 8, complete: false });
  });
});

describe("holds", () => {
  it("ignores a worker whose attempt another has claimed", async () => {
    const race = await submit(optimisation);
    const frozen = await claim(race, 0, "frozen");
    await frozen.offer(6, [6]);
    expect((await claim(race, 0, "successor")).claimed.best.cost).toBe("[6]");
    expect(await frozen.report()).toEqual({ proceed: false });
    await frozen.finish("exhausted", { cut: "[6]" });
    expect(await cluster.statusOf(race)).toMatchObject({ state: "running", objective: 6 });
  });

  it("refuses a claim from a worker whose job has gone to another", async () => {
    const race = await submit(satisfaction);
    await store.redis.set(`${store.queue.toKey(`${race}#0#0`)}:lock`, "successor");
    expect((await claim(race, 0, "successor")).claimed).toBeDefined();
    expect((await claim(race, 0, "frozen")).claimed).toBeUndefined();
  });

  it("gives up an attempt that keeps losing its worker", async () => {
    const race = await submit(satisfaction);
    for (let worker = 0; worker <= 5; worker++) await claim(race, 0, `worker-${worker}`);
    expect(await outcomes(race)).toEqual(["failed", "waiting", "waiting"]);
  });

  it("does not hold a lost worker against an attempt that was suspended", async () => {
    const race = await submit(satisfaction);
    for (let worker = 0; worker <= 9; worker++)
      await (await claim(race, 0, `worker-${worker}`)).report({ isSuspended: true });
    expect(await outcomes(race)).not.toContain("failed");
  });

  it("shows a race as waiting while its attempts get no turns", async () => {
    const race = await submit(satisfaction);
    const attempt = await claim(race, 0);
    await attempt.report({ isSuspended: true });
    expect(await cluster.statusOf(race)).toMatchObject({ state: "waiting" });
    await attempt.report({ isSuspended: false });
    expect(await cluster.statusOf(race)).toMatchObject({ state: "running" });
  });

  it("queues an attempt that is handed back, and voids its old job", async () => {
    const race = await submit(satisfaction);
    await (await claim(race, 0)).finish("stopped");
    expect(await jobIds()).toContain(`${race}#0#1`);
    expect((await claim(race, 0, "old", 0)).claimed).toBeUndefined();
    expect((await claim(race, 0, "new", 1)).claimed).toBeDefined();
  });

  it("refuses by name a job that is malformed or newer", () => {
    expect(() => readTicket({ version: 2 })).toThrow("format version 2");
    expect(() => readTicket({ version: 1, race: "a", rank: -1, turn: 0 })).toThrow("malformed");
    expect(() => readTicket(null)).toThrow("malformed");
  });
});

describe("enumeration", () => {
  it("takes solutions from one attempt only, each once", async () => {
    const race = await submit(satisfaction, { goal: { enumeration: { deliver: true } } });
    const [rival, owner] = [await claim(race, 0), await claim(race, 1)];
    expect(await owner.deliver(0, [5, 6])).toBe(true);
    expect(await rival.deliver(0, [0, 1, 2])).toBe(false);
    await rival.finish("exhausted", { count: 3 });
    const again = await claim(race, 1, "successor");
    expect(again.claimed.delivered).toBe(2);
    expect(await again.deliver(3, [8])).toBe(false);
    await again.deliver(1, [6, 7]);
    await again.finish("exhausted", { count: 3 });
    const heard = [];
    const result = await cluster.wait(race, satisfaction, { onEnumerated: (batch) => heard.push(...batch) });
    expect(heard.map(([x]) => x)).toEqual([5, 6, 7]);
    expect(result).toMatchObject({ solutionCount: 3, complete: true, winner: "paper" });
  });

  it("never adds counts", async () => {
    const race = await submit(satisfaction, { goal: { enumeration: { deliver: false } } });
    await (await claim(race, 0)).report({ count: 7 });
    await (await claim(race, 1)).finish("exhausted", { count: 6 });
    await (await claim(race, 2)).finish("exhausted", { count: 10 });
    expect(await cluster.statusOf(race)).toMatchObject({ solutionCount: 10, complete: true });
    expect(await outcomes(race)).toEqual(["cancelled", "failed", "won"]);
  });
});

describe("upkeep", () => {
  it("adds the jobs of a submitter that died before it could", async () => {
    const race = await submit(satisfaction);
    await store.queue.drain();
    await patrol();
    expect(await jobIds()).toEqual([0, 1, 2].map((rank) => `${race}#${rank}#0`));
  });

  it("queues higher priorities first, and interleaves equal races", async () => {
    const pair = { lineup: { members: ["mac", "paper"], endless: false } };
    for (const [id, priority] of Object.entries({ a: 0, b: 0, urgent: 1 }))
      await submit(satisfaction, pair, { id, priority });
    const order = (await store.queue.getPrioritized()).map(({ data }) => data.race + data.rank);
    expect(order).toEqual(["urgent0", "urgent1", "a0", "b0", "a1", "b1"]);
  });

  it("widens a portfolio to the cluster's slots", async () => {
    const race = await submit(satisfaction, { lineup: { ...lineup, endless: true } });
    expect(await outcomes(race)).toHaveLength(1);
    await store.run("heartbeat", {
      id: "a",
      worker: { version: 1, name: "a", slots: 5, busy: 0 },
      lease: 60_000,
    });
    await patrol();
    const { attempts } = await cluster.statusOf(race);
    expect(new Set(attempts.map(({ config }) => config)).size).toBe(5);
  });

  it("ends a race at its time limit though no worker is there", async () => {
    const race = await submit(satisfaction, { deadline: Date.now() + 50 });
    const notices = [];
    const result = await cluster.wait(race, satisfaction, { onNotice: (notice) => notices.push(notice) });
    expect(result).toMatchObject({ status: "UNKNOWN", complete: false });
    expect(notices.at(-1)).toMatch("before any worker took the race");
    expect(await jobIds()).toEqual([]);
  });

  it("starts nothing for an id that it has, and refuses it for another model", async () => {
    await submit(satisfaction, {}, { id: "123" });
    await cluster.cancel("123");
    await submit(satisfaction, {}, { id: "123" });
    expect(await cluster.statusOf("123")).toMatchObject({ state: "cancelled" });
    await expect(submit(optimisation, {}, { id: "123" })).rejects.toThrow("another model");
    await expect(submit(satisfaction, {}, { id: "a:best" })).rejects.toThrow("a race's id is");
  });

  it("stores a model once, keeps it while a race needs it, and leaves no keys behind", async () => {
    const ownKeys = async () => (await keysOf(address)).filter((key) => !key.startsWith("queue:"));
    const [short, long] = [0, 1].map(() => submit(satisfaction, {}, { keepSeconds: 1 }));
    await (await claim(await short, 0)).offer(1);
    expect((await ownKeys()).filter((key) => key.startsWith("model:"))).toHaveLength(1);
    await expect.poll(async () => cluster.statusOf(await short).catch(String)).toMatch("gone");
    expect((await cluster.recall(await long)).model).toEqual(satisfaction);
    await cluster.cancel(await long);
    await expect.poll(ownKeys).toEqual([]);
  });
});
