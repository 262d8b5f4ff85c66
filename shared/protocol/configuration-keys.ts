/** What a key of a SPEC may be set to. `read` gives nothing for text that is not one of its values. */
export interface Key<Value> {
  readonly meaning: string;
  readonly accepts: string;
  readonly choices: readonly string[];
  read(text: string): Value | undefined;
}

function oneOf<const Choice extends string>(choices: readonly Choice[], meaning: string): Key<Choice> {
  return {
    meaning,
    choices,
    accepts: choices.join(", "),
    read: (text) => choices.find((choice) => choice === text),
  };
}

function numeric(accepts: string, isValid: (value: number) => boolean, meaning: string): Key<number> {
  const read = (text: string): number | undefined =>
    /^-?\d*\.?\d+$/.test(text) && isValid(Number(text)) ? Number(text) : undefined;
  return { meaning, choices: [], accepts, read };
}

function integerFrom(least: number, meaning: string): Key<number> {
  return numeric(
    `an integer from ${least}`,
    (value) => Number.isSafeInteger(value) && value >= least,
    meaning,
  );
}

export const KEYS = {
  restarts: oneOf(["none", "geometric", "luby"], "how the failure cutoff grows from one run to the next"),
  "restart-base": integerFrom(0, "the first cutoff; 0 for two thirds of the number of search variables"),
  "restart-growth": numeric("a number above 1", (value) => value > 1, "the factor between geometric cutoffs"),
  nogoods: oneOf(
    ["unary", "branch"],
    "what a restart keeps: refutations at the root, or along the whole branch",
  ),
  search: oneOf(
    ["free", "model", "alternate"],
    "ignore the model's own search, follow it exactly, or follow it on every other run",
  ),
  variables: oneOf(
    ["dom/deg", "dom/wdeg", "dom", "dom/activity", "dom/failures", "rotate"],
    "which variable to branch on: the smallest domain for its degree, weighted degree, part in recent failures or rate of failed decisions; rotate takes turns",
  ),
  weights: oneOf(
    ["unit", "depth", "cacd"],
    "what a failure adds to its constraint: 1, maxlevel - level, or more where few and small domains are left",
  ),
  "last-conflict": integerFrom(0, "how many variables of the latest failures are tried before any other"),
  values: oneOf(
    ["first", "min", "max", "random", "objective", "rotate"],
    "which value to try; first is the least, or the head of an LVar's list; objective is the end that lowers the cost; rotate takes turns",
  ),
  "split-size": integerFrom(
    0,
    "a domain of this size or more is halved, once a value of it has just been refuted; 0 for never",
  ),
  "solution-saving": oneOf(["on", "off"], "when optimising, try the best solution's value first"),
  ties: oneOf(["first", "random"], "which of several equally good variables is taken"),
  domains: oneOf(["auto", "bitset", "list"], "how domains are stored: by rule, as SVar, or as LVar"),
  "list-size": integerFrom(1, "under auto, LVar from this size up"),
  "list-density": numeric(
    "a number from 0 to 1",
    (value) => value >= 0 && value <= 1,
    "under auto, LVar at this density and below",
  ),
  "range-size": integerFrom(
    0,
    "under auto, RVar above this size unless a constraint needs each value; 0 for extra variables above maxlevel only",
  ),
  predicates: oneOf(
    ["auto", "decomposed", "tree"],
    "predicates by rule, as small reified constraints, or whole",
  ),
  tables: oneOf(["residual", "compact"], "tables on three or more variables: residual AC3, or Compact-Table"),
  alldifferent: oneOf(
    ["auto", "value", "bounds", "matching"],
    "how strongly allDifferent and cardinality propagate",
  ),
  nvalue: oneOf(["interval", "greedy", "turan", "lp"], "how nValues bounds the number of values from below"),
  learning: oneOf(["on", "off"], "learn a clause from each failure, and jump back to where it applies"),
  branching: oneOf(
    ["activity", "weights", "alternate"],
    "with learning, decide the atom that was most in recent conflicts, go by variables and values, or take turns",
  ),
  objective: oneOf(
    ["descend", "bold", "probe", "cores"],
    "what follows a solution: any better one, ever longer steps, raising the bound by probes, or by cores",
  ),
  lns: oneOf(["on", "off"], "after the first solution, search neighbourhoods of the best one"),
  jump: oneOf(["on", "off"], "look for the first solution by local search too"),
  switching: oneOf(
    ["on", "off"],
    "share the thread between complete search and what lns and objective name, giving more to what makes progress",
  ),
  presolve: oneOf(["on", "off"], "rewrite the model before search"),
  seed: numeric("an integer", Number.isSafeInteger, "seeds every random choice"),
} as const;

export type KeyName = keyof typeof KEYS;

/** Every choice that an attempt makes. */
export type Configuration = {
  readonly [Name in KeyName]: (typeof KEYS)[Name] extends Key<infer Value> ? Value : never;
};
