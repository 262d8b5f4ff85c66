import type { Constraint } from "../../constraint.ts";
import type { Definitions } from "../arguments.ts";
import { isTrue } from "../evaluation.ts";
import { COMPARING } from "./comparing.ts";
import { CONNECTING } from "./connecting.ts";
import { COUNTING } from "./counting.ts";
import { LISTING } from "./listing.ts";
import { PACKING } from "./packing.ts";

export const DEFINITIONS: Definitions<Constraint["kind"]> = {
  intension: ({ predicate }, args) => isTrue(args.one(predicate)),
  ...LISTING,
  ...COMPARING,
  ...COUNTING,
  ...CONNECTING,
  ...PACKING,
};
