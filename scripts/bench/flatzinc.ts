// Writes a FlatZinc model in the style of MiniZinc's output, for timing readers: `tsx flatzinc.ts FILE [MEGABYTES]`.
import { writeFileSync } from "node:fs";

/** About what one step adds to the file. */
const STEP_BYTES = 660;

const [file, megabytes = "50"] = process.argv.slice(2);
const steps = Math.round((Number(megabytes) * 1e6) / STEP_BYTES);
const name = (step: number, part: number): string => `X_INTRODUCED_${4 * (step % steps) + part}_`;
const declarations = ["array [1..2] of int: difference = [1,-1];"];
const constraints: string[] = [];
for (let step = 0; step < steps; step++) {
  const [start, isBefore, isLate, late] = [0, 1, 2, 3].map((part) => name(step, part));
  const [next, far] = [name(step + 1, 0), name(step * 7919 + 13, 3)];
  const defined = ":: var_is_introduced :: is_defined_var";
  declarations.push(
    `var 0..100: ${start};`,
    `var bool: ${isBefore} ${defined};`,
    `var bool: ${isLate} ${defined};`,
    `var 0..1: ${late} ${defined};`,
  );
  constraints.push(
    `constraint int_lin_le_reif(difference,[${start},${next}],-3,${isBefore}):: defines_var(${isBefore});`,
    `constraint int_eq_reif(${start},${step % 100},${isLate});`,
    `constraint bool2int(${isLate},${late});`,
    `constraint bool_clause([${isBefore}],[${isLate}]);`,
    `constraint int_lin_le([2,3,1],[${late},${far},${next}],101);`,
  );
}
writeFileSync(file, [...declarations, ...constraints, "solve satisfy;\n"].join("\n"));
