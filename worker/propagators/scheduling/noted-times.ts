import type { Notebook } from "../../engine/reasons/notebook.ts";

/** A start plus a length may not fit 32 bits, so a time takes two words of a note. */
export const enum NotedTime {
  Words = 2,
  Radix = 1 << 16,
}

export function noteSpan(notebook: Notebook, from: number, to: number): void {
  writeTime(notebook, from);
  writeTime(notebook, to);
}

function writeTime(notebook: Notebook, time: number): void {
  const high = Math.floor(time / NotedTime.Radix);
  notebook.write(high);
  notebook.write(time - high * NotedTime.Radix);
}

export function readTime(notebook: Notebook, note: number, index: number): number {
  return notebook.read(note, index) * NotedTime.Radix + notebook.read(note, index + 1);
}
