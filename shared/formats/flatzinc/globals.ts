import type { Predicates } from "./predicate.ts";

/** The global constraints that our MiniZinc library hands over whole. */
export const GLOBALS: Predicates = {};
