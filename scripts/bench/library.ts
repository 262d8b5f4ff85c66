/** Times the first solves of eight queens in fresh processes. */
import { execFileSync } from "node:child_process";

const PROCESSES = 15;

const PROGRAM = `
  import { Model, allDifferent, solve } from "mistral-portfolio";
  const times = [];
  for (let round = 0; round < 20; round++) {
    const start = performance.now();
    const model = new Model();
    const q = model.intVars("q", 8, 0, 7);
    for (const slope of [0, 1, -1]) model.post(allDifferent(q.map((x, row) => x.plus(slope * row))));
    if ((await solve(model)).status !== "SAT") throw new Error("eight queens have a solution");
    times.push(performance.now() - start);
  }
  console.log(JSON.stringify(times));`;

const runs = Array.from(
  { length: PROCESSES },
  () =>
    JSON.parse(
      execFileSync(process.execPath, ["--input-type=module", "-e", PROGRAM], { encoding: "utf8" }),
    ) as number[],
);
for (const round of [1, 2, 3, 20]) {
  const times = runs.map((run) => run[round - 1]).sort((a, b) => a - b);
  console.log(
    `solve ${round}: median ${times[PROCESSES >> 1].toFixed(1)} ms, worst ${times[PROCESSES - 1].toFixed(1)} ms`,
  );
}
