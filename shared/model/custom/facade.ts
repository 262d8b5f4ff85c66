/** All that users' own constraints see of the solver. It is public, so it stays as it is when the engine changes. */

/** Whether the constraint holds when its items take these values. The array is reused, so it must not be kept. */
export type Predicate<Args extends unknown[] = []> = (values: readonly number[], ...args: Args) => boolean;

/** A change of a domain: any loss, a move of one bound or of either, or the loss of all values but one. */
export type DomainEvent = "any" | "min" | "max" | "bounds" | "fixed";

/**
 * The values that one item can still take. A change that would leave none gives `false`, leaves the domain
 * as it was, and fails the run. Changes are allowed only during `propagate`.
 */
export interface Domain {
  readonly min: number;
  readonly max: number;
  readonly size: number;
  readonly isFixed: boolean;
  contains(value: number): boolean;
  /** The values in increasing order. The domain may be changed on the way. */
  values(): Iterable<number>;
  setMin(min: number): boolean;
  setMax(max: number): boolean;
  fix(value: number): boolean;
  remove(value: number): boolean;
  /** Removes the values from `first` to `last`, both included. */
  removeRange(first: number, last: number): boolean;
}

/** A number that goes back to its earlier value when the search backtracks. */
export interface Reversible {
  value: number;
}

/** A propagator's view of the search. */
export interface Scope {
  /** One for each item of the constraint, in order. */
  readonly domains: readonly Domain[];
  /** Makes state that backtracks. Only in the constructor. */
  reversible(initial: number): Reversible;
  /** The next position of an item whose event has come since the previous run began. In the first run, all have. */
  nextChanged(): number | undefined;
  /** Says that the constraint holds whatever happens next, so that it sleeps until the search backtracks. */
  retire(): void;
}

/** Removes values that are in no solution of a constraint. Each attempt makes its own. */
export interface Propagator {
  /** What wakes it: one event for all items, or one for each. By default, `"any"`. */
  readonly wakesOn?: DomainEvent | readonly DomainEvent[];
  /** Runs once at the start and then on its events, its own changes included. Gives `false` to fail. */
  propagate(): boolean;
}

/** A class of propagators, with the definition of the constraint that they enforce. */
export interface PropagatorClass<Args extends unknown[] = []> {
  new (scope: Scope, ...args: Args): Propagator;
  /** Judges every full assignment, so a propagator that removes too little is only slow. */
  check(values: readonly number[], ...args: Args): boolean;
}

/** Where to import a predicate or a propagator class from. */
export interface ModuleExport {
  /** An absolute URL, such as `new URL("./rules.js", import.meta.url)`. */
  readonly module: URL | string;
  /** `"default"` if left out. */
  readonly export?: string;
}
