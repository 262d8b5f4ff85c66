import type { AttemptOrder } from "../slot.ts";

/** An order on its way to a thread. A message copies numbers at once, but takes half a second for a million pairs. */
export interface PackedOrder extends AttemptOrder {
  /** In place of the goal's: each variable, and then its value. */
  readonly flatHint?: Int32Array;
}

export function packOrder(order: AttemptOrder): PackedOrder {
  const { hint, ...goal } = order.goal;
  if (!hint) return order;
  const flatHint = new Int32Array(2 * hint.length);
  hint.forEach(([variable, value], at) => {
    flatHint[2 * at] = variable;
    flatHint[2 * at + 1] = value;
  });
  return { ...order, goal, flatHint };
}

export function unpackOrder({ flatHint, ...order }: PackedOrder): AttemptOrder {
  if (!flatHint) return order;
  const pairAt = (_: unknown, at: number): [number, number] => [flatHint[2 * at], flatHint[2 * at + 1]];
  return { ...order, goal: { ...order.goal, hint: Array.from({ length: flatHint.length / 2 }, pairAt) } };
}
