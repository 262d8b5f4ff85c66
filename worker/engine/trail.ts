import { IntStack, withRoom } from "./int-stack.ts";

/** The address of a reversible 32-bit integer. A block of them has consecutive addresses. */
export type Cell = number;

/** The address of a reversible number that is exact up to 2^53. */
export type WideCell = number & { readonly brand: "WideCell" };

/** Propagators' state that goes back to its earlier value on backtracking. */
export class Trail {
  /** Hot loops may read this directly, but it is replaced when cells are added. */
  cells = new Int32Array(64);
  private cellCount = 0;
  private wideCells = new Float64Array(16);
  private wideCellCount = 0;
  /** Pairs of an address and the value to put back. For a wide cell, the address is complemented. */
  private readonly undo = new IntStack();
  private wideUndo = new Float64Array(16);
  private wideUndoCount = 0;
  private readonly marks = new IntStack();

  newCell(value: number): Cell {
    return this.newCells(1, value);
  }

  newCells(count: number, value: number): Cell {
    const first = this.cellCount;
    this.cellCount += count;
    this.cells = withRoom(this.cells, this.cellCount);
    this.cells.fill(value, first, this.cellCount);
    return first;
  }

  get(cell: Cell): number {
    return this.cells[cell];
  }

  set(cell: Cell, value: number): void {
    this.remember(cell, this.cells[cell]);
    this.cells[cell] = value;
  }

  newWideCell(value: number): WideCell {
    this.wideCells = withRoom(this.wideCells, this.wideCellCount + 1);
    this.wideCells[this.wideCellCount] = value;
    return this.wideCellCount++ as WideCell;
  }

  getWide(cell: WideCell): number {
    return this.wideCells[cell];
  }

  setWide(cell: WideCell, value: number): void {
    if (this.marks.length > 0) {
      if (this.wideUndoCount === this.wideUndo.length)
        this.wideUndo = withRoom(this.wideUndo, this.wideUndoCount + 1);
      this.wideUndo[this.wideUndoCount] = this.wideCells[cell];
      this.remember(~cell, this.wideUndoCount++);
    }
    this.wideCells[cell] = value;
  }

  pushLevel(): void {
    this.marks.push(this.undo.length);
  }

  popLevel(): void {
    const { cells, undo } = this;
    const mark = this.marks.pop();
    const entries = undo.items;
    for (let at = undo.length - 2; at >= mark; at -= 2) {
      const address = entries[at];
      if (address >= 0) cells[address] = entries[at + 1];
      else this.wideCells[~address] = this.wideUndo[--this.wideUndoCount];
    }
    undo.length = mark;
  }

  private remember(address: number, value: number): void {
    if (this.marks.length === 0) return;
    const at = this.undo.extend(2);
    this.undo.items[at] = address;
    this.undo.items[at + 1] = value;
  }
}
