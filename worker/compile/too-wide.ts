import { MAX_VALUE, MIN_VALUE } from "../../shared/model/ranges.ts";

/** Thrown while compiling a constraint whose values could be wrapped or rounded, or are too many to encode. */
export class TooWide extends Error {}

export function fitsVariable(min: number, max: number): boolean {
  return min >= MIN_VALUE && max <= MAX_VALUE;
}

export function demandVariableRange(min: number, max: number): void {
  if (!fitsVariable(min, max))
    throw new TooWide(`a value from ${min} to ${max} does not fit a 32-bit variable`);
}

export function demandExact(magnitude: number): void {
  if (!(magnitude <= Number.MAX_SAFE_INTEGER))
    throw new TooWide("its arithmetic could pass 2^53, where integers stop being exact");
}
