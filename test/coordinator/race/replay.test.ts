import { expect, it } from "vitest";
import { solve } from "../../../coordinator/library/index.ts";
import type { RaceResult } from "../../../shared/protocol/result.ts";
import { mistral, scratchFile } from "../../support/command-line.ts";

const ROWS = [...Array(8).keys()];
const diagonals = (op: string) => ROWS.map((row) => `${op}(q[${row}],${row})`).join(" ");

const WEIGHTED_QUEENS = `<instance format="XCSP3" type="COP">
<variables><array id="q" size="[8]">0..7</array></variables>
<constraints>
  <allDifferent>q[]</allDifferent>
  <allDifferent>${diagonals("add")}</allDifferent>
  <allDifferent>${diagonals("sub")}</allDifferent>
</constraints>
<objectives><maximize type="sum">
  <list>q[]</list><coeffs>${ROWS.map((row) => ((row * row) % 7) + 1).join(" ")}</coeffs>
</maximize></objectives>
</instance>`;

type Run = Pick<RaceResult, "status" | "winner" | "attempts"> & { solution?: object };

function runOf({ status, solution, winner, attempts }: Run) {
  const { nodes, failures, restarts } = attempts.find(({ outcome }) => outcome === "won")!;
  return { status, solution, winner, nodes, failures, restarts };
}

async function expectReplays(race: Promise<Run>, replay: (spec: string) => Promise<Run>) {
  const run = runOf(await race);
  expect(run).toMatchObject({ status: "OPTIMAL", winner: expect.stringContaining("switching=off") });
  expect(run.failures).toBeGreaterThan(30);
  expect(runOf(await replay(run.winner!))).toEqual(run);
}

it("replays the winner of the default race under --share off", async () => {
  const file = scratchFile("queens.xml", WEIGHTED_QUEENS);
  const run = async (...flags: string[]) =>
    JSON.parse((await mistral("solve", file, "--json", ...flags)).stdout);
  await expectReplays(run("--threads", "2", "--share", "off", "--seed", "7"), (spec) =>
    run("--config", spec),
  );
});

it("does the same in the library", async () => {
  const file = scratchFile("queens.xml", WEIGHTED_QUEENS);
  await expectReplays(solve(file, { threads: 2, share: false, seed: 7 }), (config) =>
    solve(file, { config }),
  );
});
