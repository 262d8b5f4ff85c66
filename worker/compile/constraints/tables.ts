import { STAR, type Extension } from "../../../shared/model/constraint.ts";
import { rangesOf } from "../../../shared/model/ranges.ts";
import { negation, type Literal, type Var } from "../../engine/variable.ts";
import { BitMatrix } from "../../propagators/networks/bit-matrix.ts";
import { CompactTable } from "../../propagators/tables/compact-table.ts";
import { ProductScan, type TupleTest } from "../../propagators/tables/product-scan.ts";
import { Cell, ResidualAc3, type SupportFinder } from "../../propagators/tables/residual-ac3.ts";
import { RowScan } from "../../propagators/tables/row-scan.ts";
import { Table, tabulate } from "../../propagators/tables/table.ts";
import { TabularReduction } from "../../propagators/tables/tabular-reduction.ts";
import type { Compiler } from "../compiler.ts";
import { disjunction } from "../expressions/disjunction.ts";

/** A bit matrix with more cells than this is huge, and gives way to a sparse form. */
const MOST_MATRIX_CELLS = 1 << 22;
/** With more cells than this for each listed row, scanning a matrix is slower than scanning the rows. */
const SPARSE_RATIO = 32;
/** Any binary matrix up to this size is cheap, however sparse. */
const SMALL_MATRIX_CELLS = 1 << 16;
/** Compact-Table's masks may have this many bits. */
const MOST_MASK_BITS = 2 ** 30;
/** From this many columns on, a table with few rows is scanned rather than indexed. */
const HIGH_ARITY = 8;
/** A variable with more values than this gets no bits just for a table that does not narrow it. */
const MOST_UNLISTED_VALUES = 1 << 12;

export function compileExtension(compiler: Compiler, { list, tuples, supports }: Extension): void {
  postTuples(compiler, compiler.distinctVariables(list), tuples, supports);
}

/** Posts rows of values, with stars, on different variables. Calls that pass the same array share its indexes. */
export function postTuples(
  compiler: Compiler,
  scope: readonly Var[],
  tuples: Int32Array,
  supports: boolean,
): void {
  const { store } = compiler;
  if (tuples.length === 0) return compiler.assert(!supports);
  const haveBits = scope.map(
    (x, column) =>
      store.hasBits(x) || giveColumnBits(compiler, x, columnOf(tuples, scope.length, column), supports),
  );
  if (haveBits.includes(false)) return postAsLogic(compiler, scope, tuples, supports);
  const layouts = scope.map((x) => store.layoutOf(x)).join();
  const table = compiler.shared(tuples, layouts, () => tableOf(compiler, scope, tuples));
  if (supports) postTable(compiler, scope, table);
  else if (table.volume > MOST_MATRIX_CELLS || prefersClauses(compiler, table))
    postAsLogic(compiler, scope, tuples, false);
  else postConflicts(compiler, scope, table);
}

/** Posts allowed rows of positions, on different variables that have bits. */
export function postTable(compiler: Compiler, scope: readonly Var[], table: Table): void {
  const { volume, rowCount } = table;
  if (rowCount === 0) return compiler.assert(false);
  const isDense = volume <= Math.min(MOST_MATRIX_CELLS, SPARSE_RATIO * rowCount);
  if (scope.length === 2 && (isDense || volume <= SMALL_MATRIX_CELLS))
    return postRelation(compiler, scope, table, true);
  if (compiler.configuration.tables === "compact") {
    const Form = isVeryWide(table) ? TabularReduction : CompactTable;
    return compiler.post(new Form(compiler.store, scope, table));
  }
  postResidual(
    compiler,
    scope,
    isDense ? new ProductScan(compiler.store, scope, table.matrixTest) : new RowScan(scope, table),
  );
}

/** Whether the masks would be too large, or have more positions to go through than the table has cells. */
function isVeryWide({ arity, rowCount, widths }: Table): boolean {
  const positions = widths.reduce((sum, width) => sum + width, 0);
  return rowCount * positions > MOST_MASK_BITS || (arity >= HIGH_ARITY && rowCount * arity <= positions);
}

function postConflicts(compiler: Compiler, scope: readonly Var[], table: Table): void {
  if (table.rowCount === 0) return;
  if (scope.length === 2) return postRelation(compiler, scope, table, false);
  const allows = testOf(table, false);
  if (compiler.configuration.tables === "compact" && table.volume <= SPARSE_RATIO * table.rowCount) {
    postTable(
      compiler,
      scope,
      compiler.shared(table, "complement", () => tabulate(table.widths, allows)),
    );
  } else postResidual(compiler, scope, new ProductScan(compiler.store, scope, allows));
}

/** With fewer conflicts than any variable has values, their clauses propagate as much. */
function prefersClauses({ configuration }: Compiler, { arity, rowCount, widths }: Table): boolean {
  return configuration.tables === "compact" && arity > 2 && widths.every((width) => rowCount < width);
}

function postRelation(
  compiler: Compiler,
  [first, second]: readonly Var[],
  table: Table,
  supports: boolean,
): void {
  const matrix = compiler.shared(table, supports, () => BitMatrix.of(table.widths, testOf(table, supports)));
  compiler.addRelation({ first, second, matrix });
}

function postResidual(compiler: Compiler, scope: readonly Var[], finder: SupportFinder): void {
  compiler.post(new ResidualAc3(compiler.store, scope, finder));
}

function testOf({ matrixTest }: Table, supports: boolean): TupleTest {
  return supports ? matrixTest : (positions) => !matrixTest(positions);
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

function giveColumnBits(compiler: Compiler, x: Var, values: ReadonlySet<number>, supports: boolean): boolean {
  const isListed = supports && !values.has(STAR);
  if (isListed) compiler.restrict(x, rangesOf(values));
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
      cells[kept + column] = value === STAR ? Cell.Any : store.positionOf(scope[column], value);
      if (value !== STAR && cells[kept + column] < 0) break;
    }
    if (column === arity) kept += arity;
  }
  return new Table(
    scope.map((x) => store.positionCount(x)),
    cells.subarray(0, kept),
  );
}
