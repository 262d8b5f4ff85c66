import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { callingThread } from "../../../coordinator/library/portable/calling-thread.ts";
import { createLocalRacer } from "../../../coordinator/race/local/local-racer.ts";
import { SlotPool } from "../../../coordinator/race/local/slot-pool.ts";
import { readHint } from "../../../coordinator/race/reading/read-hint.ts";
import { readModelInterruptibly } from "../../../coordinator/race/reading/read-model.ts";
import { inSlices } from "../../../coordinator/race/slices.ts";
import { readModelText } from "../../../shared/formats/index.ts";
import { UnsupportedError } from "../../../shared/model/input-error.ts";
import { robustInSteps } from "../../../shared/model/robustness.ts";
import { cluster, useFreshCluster } from "../../redis/fresh-cluster.ts";
import { THREAD_SCRIPT } from "../../support/build.ts";
import { mistral, scratchFile } from "../../support/command-line.ts";
import { queens, unconstrained } from "../../support/race-models.ts";

const instance = (size: number, constraints: string) =>
  `<instance format="XCSP3" type="CSP"><variables><array id="x" size="[${size}]">0..9</array></variables>
   <constraints>${constraints}</constraints></instance>`;

/** A few lines, which expand to a constraint for each variable. */
const slide = (size: number) =>
  instance(size, '<slide><list collect="2">x[]</list><intension>ne(%0,%1)</intension></slide>');

/** Enough to send a text to a thread. */
const PADDING = " ".repeat(1 << 21);

const read = (text: string, options = {}) =>
  readModelInterruptibly(scratchFile("model", text), options, THREAD_SCRIPT);

function namedPipe() {
  const pipe = `${scratchFile("model", "")}.pipe`;
  execFileSync("mkfifo", [pipe]);
  return pipe;
}

describe("reading", () => {
  it("gives the same model on a thread, and the same warnings", async () => {
    const text = `var 1..3: x :: output_var;${PADDING}\nsolve :: no_such_search(x) minimize x;`;
    const onWarning = vi.fn();
    expect(await read(text, { onWarning })).toEqual(readModelText(text));
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining("no_such_search")]]);
  });

  it("refuses on a thread with the error's class, file and line", async () => {
    const error = await read(`var 1..3: x;${PADDING}\nvar float: y;\nsolve satisfy;`).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(UnsupportedError);
    expect(error.place).toMatchObject({ file: expect.stringMatching(/model$/), line: 2 });
  });

  it("hears a signal in the middle of one element", async () => {
    await expect(read(slide(2_000_000), { signal: AbortSignal.timeout(500) })).rejects.toThrow("aborted");
  });

  it("gives a hint's values on a thread too, or its file's fault", async () => {
    const hint = (text: string) =>
      readHint(readModelText(slide(3)), scratchFile("hint", text + PADDING), undefined, THREAD_SCRIPT);
    expect(await hint('{ "x[2]": 0, "x[0]": 4 }')).toEqual([
      [0, 4],
      [2, 0],
    ]);
    await expect(hint('{ "y": 1 }')).rejects.toThrow(/hint:1:8: unknown variable "y"/);
  });

  it("takes a model from a pipe", async () => {
    const pipe = namedPipe();
    const [model] = await Promise.all([readModelInterruptibly(pipe, {}), writeFile(pipe, slide(4))]);
    expect(model.constraints).toHaveLength(3);
  });

  it.runIf(process.platform === "linux")("lets the command end while a pipe stays silent", async () => {
    const { status, stdout } = await mistral("solve", namedPipe(), "--time-limit", "1", "--json");
    expect([status, JSON.parse(stdout).status]).toEqual([0, "UNKNOWN"]);
  });
});

describe("work that outlasts a slice", () => {
  useFreshCluster();
  const request = () => ({ lineup: { members: ["mac"], endless: false }, goal: {}, startedAt: Date.now() });
  const notStarted = { status: "UNKNOWN", attempts: [] };

  /** Makes every step seem long, until the function returned is called. */
  function slowSteps() {
    let now = performance.now();
    const spy = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
    onTestFinished(() => spy.mockRestore());
    return () => spy.mockRestore();
  }

  function localRacer() {
    const racer = createLocalRacer(new SlotPool({ script: THREAD_SCRIPT }), 1);
    onTestFinished(() => racer.close());
    return racer;
  }

  it("is given up in the rewrite for a robust solution", async () => {
    slowSteps();
    await expect(inSlices(robustInSteps(queens(50)), AbortSignal.timeout(0))).rejects.toThrow("aborted");
  });

  it("still leads to a race", async () => {
    const restore = slowSteps();
    const race = localRacer().start(unconstrained(200, 1), request());
    restore();
    expect((await race.result).status).toBe("SAT");
  });

  it("is given up in packing for threads, at a cancel and at the deadline", async () => {
    slowSteps();
    const cancelled = localRacer().start(unconstrained(1000, 1), request());
    cancelled.cancel();
    expect(await cancelled.result).toMatchObject(notStarted);
    const late = localRacer().start(unconstrained(1000, 1), { ...request(), deadline: Date.now() });
    expect(await late.result).toMatchObject(notStarted);
  });

  it("is given up in compiling on the calling thread, at the deadline", async () => {
    const [asked, model] = [request(), queens(8)];
    const deadline = asked.startedAt + 600_000;
    const clock = vi.spyOn(Date, "now");
    onTestFinished(() => clock.mockRestore());
    const race = callingThread.start(model, { ...asked, deadline });
    // The race's timer is set by now, and is far off.
    clock.mockReturnValue(deadline);
    expect(await race.result).toMatchObject({ status: "UNKNOWN", attempts: [{ outcome: "cancelled" }] });
  });

  it("is given up in packing for a cluster, which then never hears of the race", async () => {
    const restore = slowSteps();
    const race = cluster.start(unconstrained(200, 1), request());
    restore();
    race.cancel();
    expect(await race.result).toMatchObject(notStarted);
    expect((await cluster.status()).races).toEqual([]);
  });

  it("still leads to a race on a cluster, which a later cancel reaches", async () => {
    const restore = slowSteps();
    const race = cluster.start(unconstrained(200, 1), request(), {}, { id: "late" });
    restore();
    await expect.poll(async () => (await cluster.status()).queued).toBe(1);
    race.cancel();
    expect((await race.result).attempts).toMatchObject([{ outcome: "cancelled" }]);
  });
});
