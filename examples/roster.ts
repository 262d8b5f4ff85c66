// A week's nurse roster: cover each shift, keep to the rest rules, and grant as many wishes as possible.
import { cardinality, count, Model, regular, solve, sum, type Automaton } from "mistral-portfolio";

const NURSES = ["Amara", "Bruno", "Chen", "Dalia", "Emeka", "Freya"];
const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const SHIFTS = ["-", "early", "late", "night"];
const [OFF, EARLY, LATE, NIGHT] = SHIFTS.keys();
const DAYS_OFF_WISHED = [["Sat", "Sun"], ["Sat"], ["Wed", "Sat"], ["Mon"], ["Fri", "Sun"], ["Sun"]];

/** No early shift after a late one, at most two nights running, and a day off after nights. */
const REST: Automaton = {
  start: "fresh",
  accepting: ["fresh", "tired", "one night", "two nights"],
  transitions: [
    ["fresh", OFF, "fresh"],
    ["fresh", EARLY, "fresh"],
    ["fresh", LATE, "tired"],
    ["fresh", NIGHT, "one night"],
    ["tired", OFF, "fresh"],
    ["tired", LATE, "tired"],
    ["tired", NIGHT, "one night"],
    ["one night", OFF, "fresh"],
    ["one night", NIGHT, "two nights"],
    ["two nights", OFF, "fresh"],
  ],
};

const model = new Model();
const shift = model.intMatrix("shift", NURSES.length, DAYS.length, OFF, NIGHT);
for (const [d, day] of DAYS.entries())
  model.post(
    cardinality(
      shift.map((week) => week[d]),
      [EARLY, LATE, NIGHT],
      [2, 1, 1],
    ),
    `cover on ${day}`,
  );
for (const [n, nurse] of NURSES.entries()) {
  model.post(regular(shift[n], REST), `${nurse} rests`);
  model.post(count(shift[n], OFF).between(2, 3), `${nurse} works four or five days`);
}
const wishes = DAYS_OFF_WISHED.flatMap((days, n) => days.map((day) => shift[n][DAYS.indexOf(day)].eq(OFF)));
model.maximize(sum(wishes));

const result = await solve(model, { timeLimit: 30 });
console.log(`Roster: ${result.status}`);
if (result.status === "OPTIMAL" || result.status === "SAT") {
  const print = (cells: string[]): void =>
    console.log(
      cells
        .map((cell) => cell.padEnd(7))
        .join("")
        .trimEnd(),
    );
  print(["", ...DAYS]);
  for (const [n, week] of result.values(shift).entries())
    print([NURSES[n], ...week.map((value) => SHIFTS[value])]);
  console.log(`${result.objective} of ${wishes.length} wishes granted`);
}
