import { relativeGap } from "../../../shared/protocol/gap.ts";
import type { ObjectiveValue } from "../../../shared/protocol/result.ts";

/** `1234567` as `1,234,567`. Loading the locale's data would cost more than a small solve. */
export function grouped(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as `bound 90, gap 10%`. The gap is rounded up, so that only a closed one reads as 0%. */
export function boundAndGap(bound: number, objective: ObjectiveValue | undefined): string {
  if (objective === undefined) return `bound ${bound}`;
  const hundredths = relativeGap([objective].flat()[0], bound) * 10_000;
  return `bound ${bound}, gap ${Math.ceil(Number(hundredths.toPrecision(12))) / 100}%`;
}

/** Pads every column but the last to its widest cell. */
export function tabulated(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}
