import { variable } from "../../../shared/model/expression.ts";
import type { Var } from "../../engine/variable.ts";
import type { Term } from "../../propagators/linear/terms.ts";
import { core } from "../../propagators/predicates/normal-form.ts";
import type { Compiler } from "../compiler.ts";
import { fitsVariable } from "../too-wide.ts";

/** A shorter sum has short reasons as it is. */
const FEWEST_TERMS = 30;

/** With larger coefficients few assignments share a total, so an atom on it says no more than they do. */
const LARGEST_COEFFICIENT = 10;

/**
 * The same sum, under learning with a variable for each of about √n blocks of neighbouring terms. A clause can then
 * name a block's total, and so holds for every way to reach it.
 */
export function withPartialSums(compiler: Compiler, terms: readonly Term[]): readonly Term[] {
  if (compiler.configuration.learning !== "on") return terms;
  const isLight = ({ coefficient }: Term): boolean => Math.abs(coefficient) <= LARGEST_COEFFICIENT;
  const light = terms.filter(isLight);
  if (light.length < FEWEST_TERMS || 2 * light.length < terms.length) return terms;
  const size = Math.ceil(Math.sqrt(light.length));
  const blocks = Array.from({ length: Math.ceil(light.length / size) }, (_, i) =>
    light.slice(i * size, (i + 1) * size),
  );
  const totals = blocks.flatMap((block) => totalOf(compiler, block));
  return merged([...totals, ...terms.filter((term) => !isLight(term))]);
}

/** Equal sums share a variable, so a block's total may be a term already. A long sum takes each variable once. */
function merged(terms: readonly Term[]): Term[] {
  const coefficients = new Map<Var, number>();
  for (const { coefficient, x } of terms) coefficients.set(x, (coefficients.get(x) ?? 0) + coefficient);
  return Array.from(coefficients, ([x, coefficient]) => ({ coefficient, x })).filter(
    ({ coefficient }) => coefficient !== 0,
  );
}

/** Both sides of an equation get the same variables, since a block is summed with its first coefficient positive. */
function totalOf(compiler: Compiler, block: readonly Term[]): readonly Term[] {
  const { store } = compiler;
  const reach = block.reduce(
    (sum, { coefficient, x }) => sum + Math.abs(coefficient) * Math.max(-store.min(x), store.max(x)),
    0,
  );
  if (block.length === 1 || !fitsVariable(-reach, reach)) return block;
  const sign = Math.sign(block[0].coefficient);
  const args = block.map(({ coefficient, x }) => core("mul", sign * coefficient, variable(x)));
  return [{ coefficient: sign, x: compiler.variableFor({ op: "add", args }) }];
}
