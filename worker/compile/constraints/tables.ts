/** Picks the propagator for a table of positions. */
import type { Var } from "../../engine/variable.ts";
import { BitMatrix } from "../../propagators/networks/bit-matrix.ts";
import { CompactTable } from "../../propagators/tables/compact-table.ts";
import { ProductScan } from "../../propagators/tables/product-scan.ts";
import { ResidualAc3, type SupportFinder } from "../../propagators/tables/residual-ac3.ts";
import { RowScan } from "../../propagators/tables/row-scan.ts";
import { tabulate, type Table } from "../../propagators/tables/table.ts";
import { TabularReduction } from "../../propagators/tables/tabular-reduction.ts";
import type { TupleTest } from "../../propagators/tables/tuples.ts";
import type { Compiler } from "../compiler.ts";

/** A bit matrix with more cells than this is huge, and gives way to a sparse form. */
const MOST_MATRIX_CELLS = 1 << 22;
/** With more cells than this for each listed row, scanning a matrix is slower than scanning the rows. */
const SPARSE_RATIO = 32;
/** Any binary matrix up to this size is cheap, however sparse. */
const SMALL_MATRIX_CELLS = 1 << 16;
/** Compact-Table's masks may have this many bits, and far fewer if its columns are wide, which leaves them nearly empty. */
const MOST_MASK_BITS = 2 ** 30;
const MOST_SPARSE_MASK_BITS = 2 ** 24;
const WIDE_COLUMN = 1024;
/** From this many columns on, a table with few rows is scanned rather than indexed. */
const HIGH_ARITY = 8;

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
  const mostBits = positions > arity * WIDE_COLUMN ? MOST_SPARSE_MASK_BITS : MOST_MASK_BITS;
  return rowCount * positions > mostBits || (arity >= HIGH_ARITY && rowCount * arity <= positions);
}

/** Posts forbidden rows of positions, for which clauses are not preferred. */
export function postConflicts(compiler: Compiler, scope: readonly Var[], table: Table): void {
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

/** Whether conflicts would need a huge matrix, or are fewer than any variable's values, so that clauses propagate as much. */
export function prefersClauses(
  { configuration }: Compiler,
  { arity, rowCount, volume, widths }: Table,
): boolean {
  if (volume > MOST_MATRIX_CELLS) return true;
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
