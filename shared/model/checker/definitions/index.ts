import type { Constraint } from "../../constraint.ts";
import { allows } from "../../custom/code.ts";
import type { Definitions } from "../arguments.ts";
import { isTrue } from "../evaluation.ts";
import { COMPARING } from "./comparing.ts";
import { CONNECTING } from "./connecting.ts";
import { COUNTING } from "./counting.ts";
import { LISTING } from "./listing.ts";
import { PACKING } from "./packing.ts";

export const DEFINITIONS: Definitions<Constraint["kind"]> = {
  intension: ({ predicate }, args) => isTrue(args.one(predicate)),
  custom(constraint, args) {
    const values = args.list(constraint.list).map(Number);
    return args.allDefined && allows(constraint, values);
  },
  ...LISTING,
  ...COMPARING,
  ...COUNTING,
  ...CONNECTING,
  ...PACKING,
};
