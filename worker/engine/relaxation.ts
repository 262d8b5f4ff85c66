import type { Var } from "./variable.ts";

/** `Σ coefficients[i] · variables[i] ≤ limit`. A variable may be there twice. */
export interface Inequality {
  readonly variables: ArrayLike<Var>;
  readonly coefficients: ArrayLike<number>;
  readonly limit: number;
}

/** Takes the linear inequalities that constraints imply, when a propagation has gone on for suspiciously long. */
export interface Relaxation {
  /** An inequality on variables that do not move is of no interest. */
  moves(x: Var): boolean;
  /** While the `given` variables stay within their present bounds, at least one of the options holds. */
  add(given: readonly Var[], options: readonly Inequality[]): void;
}

/** `before + gap ≤ after`. */
export function ordered(before: Var, after: Var, gap = 0): Inequality {
  return { variables: [before, after], coefficients: [1, -1], limit: 0 - gap };
}

/** While `selector` stays within its present bounds, `result` equals one of the items. */
export function equalsOneOf(into: Relaxation, selector: Var, result: Var, items: readonly Var[]): void {
  if (!into.moves(result)) return;
  into.add(
    [selector],
    items.map((item) => ordered(result, item)),
  );
  into.add(
    [selector],
    items.map((item) => ordered(item, result)),
  );
}
