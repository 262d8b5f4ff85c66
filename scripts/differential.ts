// Compares learning, mac and enumeration on random models. Takes how many, and the first seed.
import { compareOnSeed } from "../test/worker/harness/differential.ts";

const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
const totals = { models: 0, satisfiable: 0, conflicts: 0 };
for (let seed = first; seed < first + count; seed++) {
  const { conflicts, isSatisfiable } = compareOnSeed(seed);
  totals.models++;
  totals.satisfiable += Number(isSatisfiable);
  totals.conflicts += conflicts;
  if (totals.models % 5000 === 0) console.error(`${totals.models} agree`);
}
console.log(JSON.stringify(totals));
