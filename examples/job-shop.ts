// A job shop: each job visits the machines in its own order, and a machine does one thing at a time.
import { max, Model, noOverlap, solve } from "mistral-portfolio";

const MACHINES = ["saw", "lathe", "drill"];
const JOBS: Record<string, [machine: string, hours: number][]> = {
  A: [
    ["saw", 4],
    ["lathe", 3],
    ["drill", 5],
  ],
  B: [
    ["lathe", 6],
    ["saw", 2],
    ["drill", 3],
  ],
  C: [
    ["drill", 4],
    ["saw", 5],
    ["lathe", 2],
  ],
  D: [
    ["saw", 3],
    ["drill", 2],
    ["lathe", 6],
  ],
};
const horizon = Object.values(JOBS)
  .flat()
  .reduce((total, [, hours]) => total + hours, 0);

const model = new Model();
const steps = Object.entries(JOBS).flatMap(([job, route]) => {
  const tasks = route.map(([machine, length]) =>
    model.task(`${job} on ${machine}`, { length, latestEnd: horizon }),
  );
  model.post(
    tasks.slice(1).map((task, i) => tasks[i].end.le(task.start)),
    `order of ${job}`,
  );
  return tasks.map((task, i) => ({ job, machine: route[i][0], task }));
});
const stepsOn = (machine: string): typeof steps => steps.filter((step) => step.machine === machine);
for (const machine of MACHINES) model.post(noOverlap(stepsOn(machine).map(({ task }) => task)), machine);
model.minimize(max(steps.map(({ task }) => task.end)));

const result = await solve(model, { timeLimit: 30 });
console.log(`Job shop: ${result.status}`);
if (result.status === "OPTIMAL" || result.status === "SAT") {
  for (const machine of MACHINES) {
    const hours = new Array<string>(result.objective ?? 0).fill(".");
    for (const { job, task } of stepsOn(machine))
      hours.fill(job, result.value(task.start), result.value(task.end));
    console.log(`${machine.padEnd(6)}|${hours.join("")}|`);
  }
  console.log(`All done after ${result.objective} hours`);
}
