import type { Constraint, ConstraintOf } from "../../../shared/model/constraint.ts";
import type { Compiler } from "../compiler.ts";
import { compileCardinality } from "./counting/cardinality.ts";
import { compileCount } from "./counting/count.ts";
import { compileAllEqual, compileNValues } from "./counting/n-values.ts";
import { compileAllDifferentLists } from "./distinct/all-different-lists.ts";
import { compileAllDifferent } from "./distinct/all-different.ts";
import { compileBinPacking } from "./bin-packing.ts";
import { compileCircuit } from "./circuit.ts";
import { compileCumulative } from "./scheduling/cumulative.ts";
import { compileNoOverlap } from "./scheduling/no-overlap.ts";
import { compileChannel } from "./indexing/channel.ts";
import { compileElement, compileElementMatrix } from "./indexing/elements.ts";
import { compileExtremum, compileExtremumArg } from "./indexing/extrema.ts";
import { compileCustom } from "./custom.ts";
import { compileExtension } from "./extension.ts";
import { compileIntension } from "./intension.ts";
import { compileLex, compileOrdered, compilePrecedence } from "./sequences/orders.ts";
import { compileRegular } from "./sequences/regular.ts";
import { compileSum } from "./sums.ts";

export type Translation<Kind extends Constraint["kind"]> = (
  compiler: Compiler,
  constraint: ConstraintOf<Kind>,
) => void;

/** How each kind of constraint becomes propagators. */
export const TRANSLATIONS: { readonly [Kind in Constraint["kind"]]: Translation<Kind> } = {
  intension: compileIntension,
  extension: compileExtension,
  sum: compileSum,
  custom: compileCustom,

  element: compileElement,
  elementMatrix: compileElementMatrix,
  extremum: compileExtremum,
  extremumArg: compileExtremumArg,
  channel: compileChannel,
  ordered: compileOrdered,
  lex: compileLex,
  precedence: compilePrecedence,
  regular: compileRegular,

  allDifferent: compileAllDifferent,
  allDifferentLists: compileAllDifferentLists,
  allEqual: compileAllEqual,
  count: compileCount,
  cardinality: compileCardinality,
  nValues: compileNValues,

  noOverlap: compileNoOverlap,
  cumulative: compileCumulative,
  binPacking: compileBinPacking,
  circuit: compileCircuit,
};
