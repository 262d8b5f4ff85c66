import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Notebook } from "../../engine/reasons/notebook.ts";
import type { Indices, Var } from "../../engine/variable.ts";
import { NotedTime, noteSpan, readTime } from "./noted-times.ts";
import type { Profile } from "./profile.ts";

export function noteWindow(notebook: Notebook, from: number, to: number): number {
  const note = notebook.begin();
  noteSpan(notebook, from, to);
  return note;
}

/**
 * Explains an overloaded window by the time that each task must spend in it. The surplus area goes to leave tasks
 * out, and then to let the others reach outside (after Schutt, Feydy and Stuckey, "Explaining Time-Table-Edge-Finding
 * Propagation for the Cumulative Resource Constraint", 2013). O(n).
 */
export class EnergyReasons {
  private readonly starts: Indices<Var>;
  private readonly lengths: Indices<Var>;
  private readonly heights: Indices<Var>;
  /** For each task, the time in the window that the reason counts on, and how much of that is certain at the root. */
  private readonly inside: Float64Array;
  private readonly certain: Float64Array;

  constructor(
    { starts, lengths, heights, count }: Profile,
    private readonly limit: Var,
  ) {
    this.starts = starts;
    this.lengths = lengths;
    this.heights = heights;
    this.inside = new Float64Array(count);
    this.certain = new Float64Array(count);
  }

  explain(note: number, because: Explanation): void {
    const { starts, lengths, heights, inside, certain } = this;
    const from = readTime(because.notebook, note, 0);
    const to = readTime(because.notebook, note, NotedTime.Words);
    let surplus = this.measure(because, from, to) - because.max(this.limit) * (to - from) - 1;
    because.maximum(this.limit);
    for (let task = 0; task < starts.length; task++) {
      const area = (inside[task] - certain[task]) * because.min(heights[task]);
      if (area > surplus) continue;
      surplus -= area;
      inside[task] = certain[task];
    }
    for (let task = 0; task < starts.length; task++) {
      if (inside[task] === certain[task]) continue;
      const height = because.min(heights[task]);
      const length = because.min(lengths[task]);
      const spared = Math.floor(surplus / height);
      const time = inside[task] - spared;
      surplus -= spared * height;
      because.atLeast(heights[task], height);
      because.atLeast(lengths[task], length);
      because.atLeast(starts[task], from + time - length);
      because.atMost(starts[task], to - time);
    }
  }

  /** Gives the area that the window must hold. */
  private measure(because: Explanation, from: number, to: number): number {
    const { starts, lengths, heights, inside, certain } = this;
    let area = 0;
    for (let task = 0; task < starts.length; task++) {
      const start = starts[task];
      const length = lengths[task];
      const height = because.min(heights[task]);
      inside[task] = leastOverlap(because.min(start), because.max(start), because.min(length), from, to);
      certain[task] =
        height > because.rootMin(heights[task])
          ? 0
          : leastOverlap(because.rootMin(start), because.rootMax(start), because.rootMin(length), from, to);
      area += inside[task] * height;
    }
    return area;
  }
}

function leastOverlap(earliest: number, latest: number, length: number, from: number, to: number): number {
  return Math.max(0, Math.min(length, to - from, earliest + length - from, to - latest));
}
