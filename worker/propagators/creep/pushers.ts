import type { Inequality, Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import { maximumOf, minimumOf, type Var } from "../../engine/variable.ts";
import { coefficientOf, type Budget, type Row } from "./elimination.ts";

/** Bounds are numbered by `minimumOf` and `maximumOf`. */
export const ownerOf = (bound: number): Var => (bound >> 1) as Var;
export const isMaximum = (bound: number): boolean => (bound & 1) === 1;
export const signOf = (bound: number): number => (isMaximum(bound) ? 1 : -1);

export function valueOf(store: Store, bound: number): number {
  return isMaximum(bound) ? store.max(ownerOf(bound)) : store.min(ownerOf(bound));
}

/** The bound at which a term is least. A row pushes the other one. */
const supportOf = (x: Var, coefficient: number): number => (coefficient > 0 ? minimumOf(x) : maximumOf(x));

/** One of the options holds, as long as the premises, which are bounds, do. */
interface Pusher {
  readonly options: readonly Row[];
  readonly premises: readonly number[];
}

/** All that drives one bound. Of each choice, one row holds. */
export interface Drive {
  readonly choices: (readonly Row[])[];
  readonly premises: Set<number>;
}

/** For each moving bound, the inequalities that hold it where it is, or are about to push it further. */
export class Pushers implements Relaxation {
  private readonly byBound = new Map<number, Pusher[]>();

  constructor(
    private readonly store: Store,
    private readonly moving: ReadonlySet<number>,
  ) {}

  moves(x: Var): boolean {
    return this.moving.has(minimumOf(x)) || this.moving.has(maximumOf(x));
  }

  add(given: readonly Var[], inequalities: readonly Inequality[]): void {
    if (!inequalities.every((inequality) => this.isExact(inequality))) return;
    const premises = given.flatMap((x) => [minimumOf(x), maximumOf(x)]);
    const options: Row[] = [];
    const slacks: number[] = [];
    for (const row of inequalities.map(rowOf)) {
      const slack = this.slackOf(row);
      if (slack < 0) for (const [x, coefficient] of row.terms) premises.push(supportOf(x, coefficient));
      else {
        options.push(row);
        slacks.push(slack);
      }
    }
    // With no option left, every bound is pressed: the constraint fails, though its own propagator may creep.
    for (const bound of this.movingBoundsOf(inequalities.at(0)?.variables ?? [])) {
      if (!options.every((row, i) => this.presses(row, slacks[i], bound))) continue;
      const pushers = this.byBound.get(bound) ?? [];
      pushers.push({ options, premises });
      this.byBound.set(bound, pushers);
    }
  }

  /** A bound's pushers, then those of the moving bounds that they rest on, and so on while the budget lasts. */
  driveOf(target: number, budget: Budget): Drive {
    const { store } = this;
    const drive: Drive = { choices: [], premises: new Set() };
    const reached = new Set([target]);
    for (const bound of reached) {
      if (budget.left < 0) break;
      const sign = signOf(bound);
      const itself = { terms: new Map([[ownerOf(bound), sign]]), limit: sign * valueOf(store, bound) };
      for (const { options, premises } of this.byBound.get(bound) ?? [
        { options: [itself], premises: [bound] },
      ]) {
        for (const premise of premises) drive.premises.add(premise);
        for (const { terms } of options) budget.left -= terms.size;
        drive.choices.push(options.map((row) => this.movingPart(row, ownerOf(bound), drive, reached)));
      }
    }
    return drive;
  }

  private movingBoundsOf(variables: ArrayLike<Var>): number[] {
    const bounds = [...new Set(Array.from(variables))].flatMap((x) => [minimumOf(x), maximumOf(x)]);
    return bounds.filter((bound) => this.moving.has(bound));
  }

  /** Replaces each term that rests on a still bound by its least value. */
  private movingPart(row: Row, pushed: Var, { premises }: Drive, reached: Set<number>): Row {
    const terms = new Map<Var, number>();
    let { limit } = row;
    for (const [x, coefficient] of row.terms) {
      const support = supportOf(x, coefficient);
      if (x === pushed || this.moving.has(support)) {
        terms.set(x, coefficient);
        if (x !== pushed) reached.add(support);
      } else {
        limit -= coefficient * valueOf(this.store, support);
        premises.add(support);
      }
    }
    return { terms, limit };
  }

  /** Whether a row allows no value beyond the bound. */
  private presses(row: Row, slack: number, bound: number): boolean {
    const x = ownerOf(bound);
    return slack < signOf(bound) * coefficientOf(row, x) * (this.store.max(x) - this.store.min(x) + 1);
  }

  private slackOf({ terms, limit }: Row): number {
    let slack = limit;
    for (const [x, coefficient] of terms)
      slack -= coefficient * valueOf(this.store, supportOf(x, coefficient));
    return slack;
  }

  private isExact({ variables, coefficients, limit }: Inequality): boolean {
    const { store } = this;
    let total = Math.abs(limit);
    for (let i = 0; i < variables.length; i++)
      total += Math.abs(coefficients[i]) * Math.max(1, -store.min(variables[i]), store.max(variables[i]));
    return Number.isSafeInteger(total);
  }
}

function rowOf({ variables, coefficients, limit }: Inequality): Row {
  const terms = new Map<Var, number>();
  for (let i = 0; i < variables.length; i++) {
    const coefficient = (terms.get(variables[i]) ?? 0) + coefficients[i];
    if (coefficient === 0) terms.delete(variables[i]);
    else terms.set(variables[i], coefficient);
  }
  return { terms, limit };
}
