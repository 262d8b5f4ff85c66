import { describe, expect, it, onTestFinished, vi } from "vitest";
import { variable } from "../../../../shared/model/expression.ts";
import type { ModelData } from "../../../../shared/model/model.ts";
import type { Solution } from "../../../../shared/protocol/attempt.ts";
import { encodeModel } from "../../../../shared/protocol/codec/model-codec.ts";
import { createSlot, type SlotAttempt } from "../../../../worker/index.ts";
import { THREAD_SCRIPT } from "../../../support/build.ts";
import { PATIENTLY } from "../../../support/patience.ts";
import { endlessSearch, knapsack, queens, staircase, unconstrained } from "../../../support/race-models.ts";

const order = { model: "m", spec: "paper", goal: {} };
const deaf = { onSolution() {} };

function slotWith(model: ModelData, script = THREAD_SCRIPT, graceMs = 30_000) {
  const slot = createSlot({ script, graceMs });
  slot.load("m", encodeModel(model));
  onTestFinished(() => slot.close());
  return slot;
}

/** The real thread, but with a trap that springs when an attempt of the SPEC "trap" is opened. */
function trapped(trap: string) {
  const source = `import { parentPort } from "node:worker_threads";
    await import(${JSON.stringify(THREAD_SCRIPT)});
    const post = parentPort.postMessage.bind(parentPort);
    parentPort.postMessage = (report) => { if (report.end?.reason?.includes("trap")) { ${trap} } post(report); };`;
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}

function oneTurn(attempt: SlotAttempt) {
  const turn = attempt.run();
  attempt.suspend();
  return turn;
}

describe("a slot", () => {
  it("loses nothing when attempts take turns", async () => {
    const slot = slotWith(endlessSearch());
    const open = () => slot.open({ ...order, goal: { failureLimit: 30_000 } }, deaf);
    const [undisturbed, first, second] = [open(), open(), open()];
    expect(await undisturbed.run()).toEqual({ kind: "limit" });
    for (let turn = 0; turn < 20; turn++) for (const attempt of [first, second]) await oneTurn(attempt);
    for (const attempt of [first, second]) {
      expect(await attempt.run()).toEqual({ kind: "limit" });
      expect(attempt.progress.stats).toEqual(undisturbed.progress.stats);
    }
  });

  it("searches below an offered solution, and says which cut it used", async () => {
    const onSolution = vi.fn();
    const attempt = slotWith(knapsack()).open(order, { onSolution });
    attempt.offer({ values: Int32Array.of(0, 1, 1, 1, 0), cost: [-23] });
    expect(await attempt.run()).toEqual({ kind: "exhausted", cut: [-23] });
    expect(onSolution).not.toHaveBeenCalled();
  });

  it("keeps only the best solution while its listener is busy, and ends after the listener", async () => {
    const heard: Solution[] = [];
    const attempt = slotWith(staircase()).open(
      { ...order, goal: { target: 5000 } },
      {
        async onSolution(solution) {
          await vi.waitUntil(() => attempt.progress.solutionCount > 5000, PATIENTLY);
          heard.push(solution);
        },
      },
    );
    expect(await attempt.run()).toEqual({ kind: "satisfied" });
    expect(heard.map(({ values }) => values[0])).toEqual([0, 5000]);
  });

  it("repeats nothing when an enumeration is run again", async () => {
    const slot = slotWith(unconstrained(2, 2));
    async function listed(skip: number) {
      const seen: string[] = [];
      const onEnumerated = (solutions: readonly Int32Array[]) => void seen.push(...solutions.map(String));
      await slot
        .open({ ...order, goal: { enumeration: { deliver: true } }, skip }, { ...deaf, onEnumerated })
        .run();
      return seen;
    }
    const all = await listed(0);
    expect(all).toHaveLength(9);
    expect(await listed(4)).toEqual(all.slice(4));
  });

  it("fails an attempt whose listener rejects", async () => {
    const attempt = slotWith(staircase()).open(order, {
      onSolution: () => Promise.reject(new Error("full")),
    });
    expect(await attempt.run()).toEqual({ kind: "failed", reason: "full" });
  });

  it("refuses a damaged model, and goes on serving", async () => {
    const slot = slotWith(queens(5));
    slot.load("damaged", encodeModel(queens(5)).slice(0, -3));
    expect(await slot.open({ ...order, model: "damaged" }, deaf).run()).toMatchObject({ kind: "refused" });
    expect(await slot.open(order, deaf).run()).toEqual({ kind: "satisfied" });
  });

  it("holds an attempt to its memory limit and to a stop while it compiles, and keeps its thread", async () => {
    const slot = slotWith(queens(5));
    const list = Array.from({ length: 300 }, (_, index) => variable(index));
    const sum = {
      kind: "sum",
      list,
      coeffs: list.map((_, index) => index + 1),
      condition: { op: "le", operand: 999 },
    };
    slot.load("large", encodeModel({ ...unconstrained(300, 9), constraints: Array(4000).fill(sum) }));
    const bystander = slot.open({ ...order, model: "endless" }, deaf);
    slot.load("endless", encodeModel(endlessSearch()));
    await oneTurn(bystander);
    const greedy = slot.open({ ...order, model: "large", goal: { memoryLimit: 2 ** 20 } }, deaf);
    expect(await greedy.run()).toMatchObject({
      kind: "failed",
      reason: expect.stringContaining("memory limit"),
    });
    const unwanted = slot.open({ ...order, model: "large" }, deaf);
    const turn = unwanted.run();
    unwanted.stop();
    expect(await turn).toEqual({ kind: "stopped" });
    expect([greedy.progress.domains, unwanted.progress.domains]).toEqual([undefined, undefined]);
    expect(await oneTurn(bystander)).toEqual({ kind: "paused" });
  });

  it("replaces a thread that ignores a stop", async () => {
    const slot = slotWith(queens(5), trapped("for (;;);"), 20);
    const stubborn = slot.open({ ...order, spec: "trap" }, deaf);
    const turn = stubborn.run();
    stubborn.stop();
    expect(await turn).toEqual({ kind: "stopped" });
    expect(await slot.open(order, deaf).run()).toEqual({ kind: "satisfied" });
  });

  it("blames a crash on the running attempt alone", async () => {
    const slot = slotWith(endlessSearch(), trapped("process.exit(9);"));
    const bystander = slot.open(order, deaf);
    expect(await oneTurn(bystander)).toEqual({ kind: "paused" });
    expect(await slot.open({ ...order, spec: "trap" }, deaf).run()).toEqual({
      kind: "failed",
      reason: "its thread exited with status 9",
    });
    expect(await bystander.run()).toEqual({ kind: "lost" });
    expect(await oneTurn(slot.open(order, deaf))).toEqual({ kind: "paused" });
  });
});
