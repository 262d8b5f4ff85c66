import type { Explanation } from "../../engine/reasons/explanation.ts";
import { Atom, type Fact } from "../../engine/reasons/fact.ts";
import type { Indices, Var } from "../../engine/variable.ts";
import { explainUnequal } from "../domain-reasons.ts";
import { directionOf, high, low, wasCapped, wasLifted, type Direction } from "./direction.ts";

/** The reasons of `result = max(items)`, or the minimum. The detail of a rise in the result is the item behind it. */
export function explainExtremum(
  fact: Fact,
  because: Explanation,
  direction: Direction,
  items: Indices<Var>,
  result: Var,
): void {
  const { kind, x, value } = fact;
  const level = direction * value;
  if (kind === Atom.False) {
    for (let i = 0; i < items.length; i++) explainUnequal(because, items[i], result, 0);
  } else if (x === result) {
    if (kind !== Atom.Differs && directionOf(kind) === direction)
      because.atom(kind, fact.detail as Var, value);
    else for (let i = 0; i < items.length; i++) because.atom(kind, items[i], value);
  } else if (kind === Atom.Differs) {
    because.differs(result, value);
    for (let i = 0; i < items.length; i++)
      if (items[i] !== x) explainOutOfReach(because, direction, items[i], result, level + 1);
  } else if (directionOf(kind) !== direction) because.atom(kind, result, value);
  else {
    let reach = level - 1;
    for (let i = 0; i < items.length; i++)
      if (items[i] !== x) reach = Math.max(reach, high(because, direction, items[i]));
    const floor = Math.min(reach + 1, low(because, direction, result));
    wasLifted(because, direction, result, floor);
    for (let i = 0; i < items.length; i++)
      if (items[i] !== x) explainOutOfReach(because, direction, items[i], result, floor);
  }
}

/** Why an item could not be a result of `floor` or more. Only a narrow result's holes make the loop run. */
function explainOutOfReach(
  because: Explanation,
  direction: Direction,
  item: Var,
  result: Var,
  floor: number,
): void {
  const reach = high(because, direction, item);
  wasCapped(because, direction, item, Math.max(reach, floor - 1));
  for (let level = floor; level <= reach; level++) {
    const value = direction * level + 0;
    because.differs(because.contains(item, value) ? result : item, value);
  }
}
