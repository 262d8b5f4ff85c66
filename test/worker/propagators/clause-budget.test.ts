import { expect, it } from "vitest";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { Builder } from "../../../worker/compile/builder.ts";
import type { ClauseSink } from "../../../worker/engine/reasons/clause-sink.ts";
import {
  MOST_CLAUSAL_ITEMS,
  VariableElement,
} from "../../../worker/propagators/indexing/variable-element.ts";

it.each([
  [MOST_CLAUSAL_ITEMS, MOST_CLAUSAL_ITEMS],
  [MOST_CLAUSAL_ITEMS + 1, 0],
])("turns a lookup of a known result among %i variables into %i clauses", (length, expected) => {
  const builder = new Builder([], parseSpec("learning"));
  const index = builder.newVariable([[0, length - 1]], []);
  builder.giveBits(index);
  const items = Array.from({ length }, () => builder.newVariable([[0, 1]], []));
  const element = new VariableElement(builder.store, index, items, builder.constant(1));
  let count = 0;
  const atom = () => builder.alwaysTrue;
  const sink: ClauseSink = {
    atLeast: atom,
    atMost: atom,
    equals: atom,
    differs: atom,
    add: () => {
      count++;
    },
  };
  expect([element.toClauses(builder.store, sink), count]).toEqual([expected > 0, expected]);
});
