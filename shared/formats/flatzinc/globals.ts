import { COMPARING } from "./globals/comparing.ts";
import { CONNECTING } from "./globals/connecting.ts";
import { COUNTING } from "./globals/counting.ts";
import { LISTING } from "./globals/listing.ts";
import { PACKING } from "./globals/packing.ts";
import type { Predicates } from "./predicate.ts";

/** The global constraints that our MiniZinc library hands over whole, as `minizinc/mistral.mzn` declares them. */
export const GLOBALS: Predicates = { ...COMPARING, ...CONNECTING, ...COUNTING, ...LISTING, ...PACKING };
