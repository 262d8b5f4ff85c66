import { describe, expect, it } from "vitest";
import { ProgressLine } from "../../../coordinator/cli/output/progress.ts";
import { knapsack } from "../../support/race-models.ts";

function drawn(columns: number, ...moments: [seconds: number, nodes: number][]) {
  const written: string[] = [];
  const line = new ProgressLine(knapsack(), {
    columns,
    write: (text: string) => written.push(text),
  } as never);
  for (const [seconds, nodes] of moments) {
    const attempts = [{ config: "mac", outcome: "running", nodes, failures: 0, restarts: 0 } as const];
    line.show({
      seconds,
      attempts,
      best: { values: new Int32Array(5), cost: [-17] },
      bound: -20,
      winner: "mac",
      solutionCount: 1,
      complete: false,
    });
  }
  line.clear();
  return written.map((text) => text.replace("\r\x1b[K", ""));
}

describe("the progress line", () => {
  it("shows the time, the best objective, the bound, the speed and the leader, and is then erased", () => {
    expect(drawn(80, [1, 100], [3, 7500]).slice(1)).toEqual([
      "3.0 s | best 17 | bound 20, gap 17.65% | 2,500 nodes/s | led by mac",
      "",
    ]);
  });

  it("shows nothing for a short race", () => {
    expect(drawn(80, [0.2, 100])).toEqual([]);
  });

  it("never wraps", () => {
    expect(drawn(20, [1, 100])[0]).toHaveLength(19);
  });
});
