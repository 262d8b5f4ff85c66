import { STAR, type Extension } from "../../../shared/model/constraint.ts";
import { rangesOf } from "../../../shared/model/ranges.ts";
import { negation, type Literal, type Var } from "../../engine/variable.ts";
import { ForbiddenRows, RowHashes } from "../../propagators/tables/forbidden-rows.ts";
import { Table } from "../../propagators/tables/table.ts";
import { Tuple } from "../../propagators/tables/tuples.ts";
import type { Compiler } from "../compiler.ts";
import { disjunction } from "../expressions/disjunction.ts";
import { postConflicts, postTable, prefersClauses } from "./tables.ts";

/** A variable with more values than this gets no bits just for a table that does not narrow it. */
const MOST_UNLISTED_VALUES = 1 << 12;
/** More conflicts than this take too long, and too much memory, as a clause each. */
const MOST_CLAUSAL_ROWS = 1 << 15;

/** Turns rows of values into rows of positions. Constraints with the same array share them, and their indexes. */
export function compileExtension(compiler: Compiler, { list, tuples, supports }: Extension): void {
  const scope = compiler.distinctVariables(list);
  const { store } = compiler;
  if (tuples.length === 0) return compiler.assert(!supports);
  if (supports && scope.length > 2) compiler.wideTables.push(scope);
  const haveBits = scope.map(
    (x, column) =>
      store.hasBits(x) ||
      giveColumnBits(compiler, x, supports ? columnOf(tuples, scope.length, column) : undefined),
  );
  if (haveBits.includes(false))
    return supports
      ? postAsLogic(compiler, scope, tuples, true)
      : postSparseConflicts(compiler, scope, tuples);
  const layouts = scope.map((x) => store.layoutOf(x)).join();
  const table = compiler.shared(tuples, layouts, () => tableOf(compiler, scope, tuples));
  if (supports) postTable(compiler, scope, table);
  else if (prefersClauses(compiler, table)) postSparseConflicts(compiler, scope, tuples);
  else postConflicts(compiler, scope, table);
}

function postSparseConflicts(compiler: Compiler, scope: readonly Var[], tuples: Int32Array): void {
  const isLong = tuples.length > MOST_CLAUSAL_ROWS * scope.length;
  if (!isLong || tuples.includes(STAR)) return postAsLogic(compiler, scope, tuples, false);
  const rows = compiler.shared(
    tuples,
    `hashes of ${scope.length}`,
    () => new RowHashes(tuples, scope.length),
  );
  compiler.post(new ForbiddenRows(scope, rows));
}

/** A clause for each conflict, or a choice among the supports. It needs neither bits nor a matrix. */
function postAsLogic(compiler: Compiler, scope: readonly Var[], tuples: Int32Array, supports: boolean): void {
  const matches: Literal[] = [];
  for (let start = 0; start < tuples.length; start += scope.length) {
    const differences = scope.flatMap((x, column) =>
      tuples[start + column] === STAR ? [] : negation(compiler.atoms.equal(x, tuples[start + column])),
    );
    if (supports) matches.push(negation(disjunction(compiler, differences)));
    else compiler.addClause(differences);
  }
  if (supports) compiler.addClause(matches);
}

function giveColumnBits(compiler: Compiler, x: Var, supported: ReadonlySet<number> | undefined): boolean {
  const isListed = supported !== undefined && !supported.has(STAR);
  if (isListed) compiler.restrict(x, rangesOf(supported));
  return (isListed || compiler.store.size(x) <= MOST_UNLISTED_VALUES) && compiler.giveBits(x);
}

function columnOf(tuples: Int32Array, arity: number, column: number): Set<number> {
  const values = new Set<number>();
  for (let at = column; at < tuples.length; at += arity) values.add(tuples[at]);
  return values;
}

/** The rows as positions, less those with a value that its variable never had. */
function tableOf({ store }: Compiler, scope: readonly Var[], tuples: Int32Array): Table {
  const arity = scope.length;
  const cells = new Int32Array(tuples.length);
  let kept = 0;
  for (let start = 0; start < tuples.length; start += arity) {
    let column = 0;
    for (; column < arity; column++) {
      const value = tuples[start + column];
      cells[kept + column] = value === STAR ? Tuple.Star : store.positionOf(scope[column], value);
      if (value !== STAR && cells[kept + column] < 0) break;
    }
    if (column === arity) kept += arity;
  }
  return new Table(
    scope.map((x) => store.positionCount(x)),
    cells.subarray(0, kept),
  );
}
