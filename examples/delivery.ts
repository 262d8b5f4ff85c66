// A delivery route: the shortest tour of a street grid, from the depot and back.
import { circuit, element, Model, solve, sum } from "mistral-portfolio";

const STOPS = [
  { name: "depot", x: 0, y: 0 },
  { name: "bakery", x: 2, y: 6 },
  { name: "school", x: 9, y: 1 },
  { name: "clinic", x: 5, y: 3 },
  { name: "library", x: 8, y: 8 },
  { name: "market", x: 1, y: 9 },
  { name: "station", x: 12, y: 5 },
  { name: "harbour", x: 4, y: -2 },
];
const blocks = STOPS.map((from) => STOPS.map((to) => Math.abs(from.x - to.x) + Math.abs(from.y - to.y)));

const model = new Model();
const next = model.intVars("next", STOPS.length, 0, STOPS.length - 1);
const legs = next.map((stop, from) => element(blocks[from], stop));
model.post(circuit(next));
model.minimize(sum(legs));

const result = await solve(model, { timeLimit: 30 });
console.log(`Route: ${result.status}`);
if (result.status === "OPTIMAL" || result.status === "SAT") {
  let from = 0;
  do {
    const to = result.value(next[from]);
    console.log(`${STOPS[from].name.padEnd(7)} -> ${STOPS[to].name.padEnd(7)} ${result.value(legs[from])}`);
    from = to;
  } while (from !== 0);
  console.log(`${result.objective} blocks in all`);
}
