import type { Channel } from "../../../../shared/model/constraint.ts";
import { BackPointers, type NumberedList } from "../../../propagators/indexing/back-pointers.ts";
import type { Compiler } from "../../compiler.ts";

export function compileChannel(compiler: Compiler, { list, start, inverse, inverseStart }: Channel): void {
  const forth = { items: compiler.variables(list), start };
  const back = { items: compiler.variables(inverse), start: inverseStart };
  if (list.length > inverse.length) return compiler.assert(false);
  if (list.length === 0) return;
  const isItsOwnInverse = start === inverseStart && back.items.every((y, j) => y === forth.items[j]);
  const halves = [[forth, back]];
  if (list.length === inverse.length && !isItsOwnInverse) halves.push([back, forth]);
  for (const [from, to] of halves) restrictToPositions(compiler, from, to);
  if (compiler.isContradictory) return;
  for (const [from, to] of halves) postBackPointers(compiler, from, to);
}

function restrictToPositions(compiler: Compiler, from: NumberedList, to: NumberedList): void {
  for (const x of from.items) {
    compiler.restrict(x, [[to.start, to.start + to.items.length - 1]]);
    if (!compiler.isContradictory) compiler.giveBits(x);
  }
}

function postBackPointers(compiler: Compiler, from: NumberedList, to: NumberedList): void {
  const { store } = compiler;
  from.items.forEach((x, i) => {
    for (let value = store.min(x); value <= store.max(x); value = store.next(x, value)) {
      if (!store.contains(to.items[value - to.start], from.start + i))
        compiler.assert(store.remove(x, value));
    }
  });
  compiler.post(new BackPointers(store, from, to));
}
