import { LeastLoad, type Block } from "../../../propagators/packing/least-load.ts";
import type { Demand } from "../../../propagators/scheduling/tasks.ts";
import type { Compiler } from "../../compiler.ts";
import { fitsVariable } from "../../too-wide.ts";

/** A run is quadratic. */
const MOST_BLOCKS = 200;

/**
 * Where tasks leave less room empty than one time has, every time must be nearly full. Filling the earliest time
 * first, with the largest task first, then fails early (Aggoun and Beldiceanu, 1993), so that search is suggested.
 */
export function exploitTightness(compiler: Compiler, tasks: readonly Demand[], capacity: number): void {
  const { store } = compiler;
  const isRigid = ({ length, height }: Demand): boolean => store.isFixed(length) && store.isFixed(height);
  if (tasks.length > MOST_BLOCKS || !tasks.every(isRigid)) return;
  const blocks = tasks
    .map(({ start, length, height }) => ({ start, length: store.min(length), height: store.min(height) }))
    .filter((block) => areaOf(block) > 0)
    .sort((a, b) => areaOf(b) - areaOf(a));
  if (blocks.length === 0) return;
  const first = Math.min(...blocks.map(({ start }) => store.min(start)));
  const end = Math.max(...blocks.map(({ start, length }) => store.max(start) + length));
  const room = capacity * (end - first);
  const empty = blocks.reduce((left, block) => left - areaOf(block), room);
  if (!fitsVariable(first, end) || !Number.isSafeInteger(room) || empty >= capacity) return;
  if (empty < 0) return compiler.assert(false);
  compiler.post(new LeastLoad(blocks, first, end - 1, capacity - empty));
  compiler.suggestedPhases.push({
    variables: blocks.map(({ start }) => start),
    variableChoice: "smallest",
    valueChoice: "indomain_min",
  });
}

function areaOf({ length, height }: Block): number {
  return length * height;
}
