import { InputError } from "./input-error.ts";
import type { ModelData } from "./model.ts";
import { didYouMean } from "./suggestion.ts";

/** Turns values by name, as a result gives them, into values by index. */
export function valuesByIndex(
  { variables, symbols = [] }: Pick<ModelData, "variables" | "symbols">,
  byName: object,
  complain: (reason: string, name: string) => never = refuse,
): Map<number, number> {
  const indices = new Map(variables.map(({ name }, index) => [name, index]));
  const symbolValues = new Map<unknown, number>(symbols.map((symbol, value) => [symbol, value]));
  const values = new Map<number, number>();
  for (const [name, given] of Object.entries(byName) as [string, unknown][]) {
    const index =
      indices.get(name) ??
      complain(`unknown variable "${name}"${didYouMean(name, [...indices.keys()])}`, name);
    const { symbolic } = variables[index];
    const value = symbolic ? symbolValues.get(given) : given;
    if (typeof value !== "number" || !Number.isInteger(value))
      complain(
        `"${name}" needs ${symbolic ? "one of the model's symbols" : "an integer"}, not ${JSON.stringify(given)}`,
        name,
      );
    values.set(index, value);
  }
  return values;
}

function refuse(reason: string): never {
  throw new InputError(reason);
}
