import type { Condition } from "../../../../shared/model/constraint.ts";
import { rangesOf, unionOf, type Ranges } from "../../../../shared/model/ranges.ts";
import { NO_VARIABLE, type Var } from "../../../engine/variable.ts";
import { ConstantElement } from "../../../propagators/indexing/constant-element.ts";
import { ConstantMatrix } from "../../../propagators/indexing/constant-matrix.ts";
import { lookupTable, NO_TARGET } from "../../../propagators/indexing/lookup-table.ts";
import { MOST_FILTERED_RESULTS, VariableElement } from "../../../propagators/indexing/variable-element.ts";
import type { Compiler } from "../../compiler.ts";
import { compactVariable, copyWithBits, entryAddresses, type Address } from "./addresses.ts";
import type { Cells, Item } from "./cells.ts";

/** The item at each entry, or nothing where its address is outside the list. */
type Entries = readonly (Item | undefined)[];

/** Posts `cells[address]`, and gives a variable that equals it and meets the condition. */
export function postLookup(compiler: Compiler, cells: Cells, address: Address, condition: Condition): Var {
  const { store } = compiler;
  const terms = address.terms.map(({ coefficient, x }) => ({ coefficient, x: compactVariable(compiler, x) }));
  const axes = terms.map(({ x }) => x);
  const shape = terms.map(({ coefficient, x }) => `${coefficient}*${store.layoutOf(x)}`).join();
  const entries = compiler.shared(cells, `${shape} at ${address.constant}`, () =>
    Array.from(entryAddresses(compiler, { terms, constant: address.constant }, cells.length), (at) =>
      at < 0 ? undefined : cells[at],
    ),
  );
  const values = compiler.shared(entries, "values", () => constantsOf(entries));
  if (!values) return postVariableLookup(compiler, axes, entries, condition);
  const result = compiler.resultVariable(condition, values, axes);
  if (!compiler.isContradictory) postConstantLookup(compiler, axes, entries, result);
  return result;
}

function constantsOf(entries: Entries): Ranges | undefined {
  if (entries.some((item) => typeof item === "object")) return undefined;
  return rangesOf(new Set(entries.filter((item) => typeof item === "number")));
}

function postConstantLookup(compiler: Compiler, axes: readonly Var[], entries: Entries, given: Var): void {
  const { store } = compiler;
  const compact = compactVariable(compiler, given);
  const result = axes.includes(compact) ? copyWithBits(compiler, compact) : compact;
  const table = compiler.shared(entries, store.layoutOf(result), () =>
    lookupTable(
      new Int32Array(
        entries.map((item) => (typeof item === "number" ? store.positionOf(result, item) : NO_TARGET)),
      ),
      store.positionCount(result),
    ),
  );
  compiler.post(
    axes.length === 1
      ? new ConstantElement(store, axes[0], table, result)
      : new ConstantMatrix(store, axes[0], axes[1], table, result),
  );
}

function postVariableLookup(
  compiler: Compiler,
  axes: readonly Var[],
  entries: Entries,
  condition: Condition,
): Var {
  const { store } = compiler;
  const index = axes.length === 1 ? axes[0] : pairVariable(compiler, axes[0], axes[1]);
  const items = Array.from({ length: store.positionCount(index) }, (_, position) => {
    if (!store.hasPosition(index, position)) return NO_VARIABLE;
    const value = store.valueAt(index, position);
    const item = entries[axes.length === 1 ? position : value];
    if (item !== undefined) return compiler.variableFor(item);
    compiler.assert(store.remove(index, value));
    return NO_VARIABLE;
  });
  const reachable = [...new Set(items)].filter((x) => x !== NO_VARIABLE);
  const domain = unionOf(reachable.flatMap((x) => store.rangesOf(x)));
  const result = compiler.resultVariable(condition, domain, [...axes, ...reachable]);
  if (store.size(result) <= MOST_FILTERED_RESULTS) compiler.giveBits(result);
  if (!compiler.isContradictory) compiler.post(new VariableElement(store, index, items, result));
  return result;
}

/** A variable for the entry that a row and a column pick, domain consistent with both. All matrices share it. */
function pairVariable(compiler: Compiler, row: Var, column: Var): Var {
  return compiler.shared(pairVariable, `${row},${column}`, () => {
    const { store } = compiler;
    const [height, width] = [store.positionCount(row), store.positionCount(column)];
    const pair = compiler.newVariable([[0, height * width - 1]], [row, column]);
    compiler.giveBits(pair);
    const [rows, columns] = compiler.shared(pairVariable, `${height}×${width}`, () => {
      const entries = new Int32Array(height * width).map((_, entry) => entry);
      return [
        lookupTable(
          entries.map((entry) => Math.floor(entry / width)),
          height,
        ),
        lookupTable(
          entries.map((entry) => entry % width),
          width,
        ),
      ];
    });
    compiler.post(new ConstantElement(store, pair, rows, row));
    compiler.post(new ConstantElement(store, pair, columns, column));
    return pair;
  });
}
