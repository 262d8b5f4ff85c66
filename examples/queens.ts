// N queens as in the Mistral paper: a variable for each row, and a constraint of our own for the diagonals.
import { allDifferent, custom, Model, solve } from "mistral-portfolio";

const size = Number(process.argv[2] ?? 8);

/** The paper's DiagonalConstraint, for two queens that are `rows` apart. */
function offDiagonal([a, b]: readonly number[], rows: number): boolean {
  return Math.abs(a - b) !== rows;
}

const model = new Model();
const queens = model.intVars("q", size, 0, size - 1);
model.post(allDifferent(queens));
for (let i = 0; i < size; i++)
  for (let j = i + 1; j < size; j++) model.post(custom([queens[i], queens[j]], offDiagonal, j - i));

const result = await solve(model, { config: "paper", timeLimit: 30 });
console.log(`${size} queens: ${result.status}`);
if (result.status === "SAT")
  for (const column of result.values(queens))
    console.log(queens.map((_, at) => (at === column ? "Q" : ".")).join(" "));
