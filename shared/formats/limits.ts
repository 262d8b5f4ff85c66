import type { Ranges } from "../model/ranges.ts";

/** Past these an input is refused, where it would otherwise exhaust the memory or the stack. */
export const LIMITS = {
  /** Bytes of one input, both as stored and once decompressed. */
  bytes: 2 ** 31,
  /** Bytes that any part of an archive may unpack to, however well it is compressed. */
  burst: 2 ** 26,
  /** How many times its own size a longer part may unpack to. Real models reach about 60 with gzip and bzip2. */
  ratio: 200,
  /** The same for xz and lzma, which pack a run of numbered declarations 850 times, and plain repeats 7,000. */
  lzmaRatio: 2000,
  /** Characters of a text that is parsed whole: a saved model or a solution. */
  document: 2 ** 28,
  /** Characters that a streaming reader holds at once: an XML element or comment, or a FlatZinc item. */
  piece: 2 ** 27,
  /** Elements and comments inside one XML element that is held whole. */
  children: 500_000,
  /** Characters of a name. */
  name: 10_000,
  variables: 2_000_000,
  /** The total size of the domains. An interval costs the same whatever its width, so it counts as one. */
  intervals: 20_000_000,
  /** Of an automaton or a diagram that states their number, rather than naming each. */
  states: 5_000_000,
  /** Of an array. */
  dimensions: 32,
  /** Tuples times arity. In FlatZinc, where a table is an array, it is for every array. */
  tableCells: 50_000_000,
  /** Items that compact forms, such as `x[]` and `0x9`, stand for in a whole model. */
  expansion: 30_000_000,
  /** Items of one list, once its compact forms are spelled out. */
  expandedList: 5_000_000,
  /** Depth of expressions, and of XML elements. */
  nesting: 1000,
} as const;

/** Reports a fault at a place that the caller knows. */
export type Complaint = (reason: string) => never;

const TOTALS = {
  variables: "variables",
  intervals: "intervals in all its domains",
  expansion: "items written in compact forms",
} as const;

/** A compact form this short costs about as much as any other text of its length. */
const FREE_EXPANSION = 32;

type Total = keyof typeof TOTALS;

/** How much of each total one model has used. Adding before building makes a refusal cheap. */
export class Usage {
  private readonly used = { variables: 0, intervals: 0, expansion: 0 };

  add(total: Total, amount: number, complain: Complaint): void {
    this.check(total, amount, complain);
    this.used[total] += amount;
  }

  /** For the items of one compact form. `listLength` is that of the list that they join, if they do. */
  expand(count: number, complain: Complaint, listLength?: number): void {
    if (count <= FREE_EXPANSION) return;
    this.add("expansion", count, complain);
    if (listLength !== undefined && listLength + count > LIMITS.expandedList)
      complain(`a list goes past the limit of ${LIMITS.expandedList} items`);
  }

  /** For variables that share a domain. */
  addVariables(count: number, domain: Ranges, complain: Complaint): void {
    this.checkVariables(count, domain, complain);
    this.used.variables += count;
    this.used.intervals += count * domain.length;
  }

  checkVariables(count: number, domain: Ranges, complain: Complaint): void {
    this.check("variables", count, complain);
    this.check("intervals", count * domain.length, complain);
  }

  private check(total: Total, amount: number, complain: Complaint): void {
    if (this.used[total] + amount > LIMITS[total]) complain(tooMany(total));
  }
}

export function tooMany(total: Total): string {
  return `the model goes past the limit of ${LIMITS[total]} ${TOTALS[total]}`;
}

export const TABLE_TOO_LARGE = `a table goes past the limit of ${LIMITS.tableCells} cells (tuples times arity)`;
export const TOO_MANY_STATES = `an automaton goes past the limit of ${LIMITS.states} states`;
export const NAME_TOO_LONG = `a name is longer than the limit of ${LIMITS.name} characters`;

export function nestedTooDeep(what: string, limit: number = LIMITS.nesting): string {
  return `${what} are nested more than ${limit} deep (the limit)`;
}
