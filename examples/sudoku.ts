// A sudoku: a matrix of variables, and allDifferent on each row, column and box.
import { allDifferent, Model, solve } from "mistral-portfolio";

const CLUES = [
  "....7..3.",
  "9.71...6.",
  "1..8.5...",
  ".65.2.3..",
  ".........",
  "..1.4.79.",
  "...2.7..6",
  ".8...42.7",
  ".7..8....",
];

const model = new Model();
const grid = model.intMatrix("cell", 9, 9, 1, 9);
for (let i = 0; i < 9; i++) {
  const [top, left] = [i - (i % 3), 3 * (i % 3)];
  model.post(allDifferent(grid[i]), `row ${i + 1}`);
  model.post(allDifferent(grid.map((row) => row[i])), `column ${i + 1}`);
  model.post(
    allDifferent(grid.slice(top, top + 3).flatMap((row) => row.slice(left, left + 3))),
    `box ${i + 1}`,
  );
  for (let j = 0; j < 9; j++) if (CLUES[i][j] !== ".") model.post(grid[i][j].eq(Number(CLUES[i][j])));
}

const result = await solve(model, { timeLimit: 30 });
console.log(`Sudoku: ${result.status}`);
if (result.status === "SAT")
  for (const [i, row] of result.values(grid).entries()) {
    if (i === 3 || i === 6) console.log("------+-------+------");
    console.log([0, 3, 6].map((left) => row.slice(left, left + 3).join(" ")).join(" | "));
  }
