import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Notebook } from "../../engine/reasons/notebook.ts";
import type { Indices, Var } from "../../engine/variable.ts";
import { NotedTime, readTime } from "./noted-times.ts";
import type { Profile } from "./profile.ts";
import { NO_TASK } from "./tasks.ts";

export const enum Rule {
  /** The limit is at least the load of the span. */
  Peak,
  /** A task starts after the span. */
  Delay,
  /** A task ends before the span, by starting early. */
  Advance,
  /** A task ends before the span, by being short. */
  Shorten,
  /** A task that is taller than the limit does not run. */
  TooTall,
  /** A task that runs is no taller than the limit. */
  UnderLimit,
  /** A task that runs during the span fits on top of it. */
  OnTop,
  /** With its next height, a task would meet one of the spans wherever it started. */
  FitsNowhere,
}

/** A note has a rule, a task, and the spans of time that the rule rests on. Each span lies in one step of the profile. */
const enum Field {
  Rule,
  Task,
  Spans,
  SpanWords = 2 * NotedTime.Words,
}

export function noteRule(notebook: Notebook, rule: Rule, task: number): number {
  const note = notebook.begin();
  notebook.write(rule);
  notebook.write(task);
  return note;
}

/**
 * Explains time-tabling by the tasks that run at one point in time (Schutt, Feydy, Stuckey and Wallace, "Explaining
 * the Cumulative Propagator", 2011). Where a task crosses a step longer than itself, the point is stretched into
 * the shortest span that will do, so that the work never depends on the horizon. O(n).
 */
export class TimeTableReasons {
  private readonly starts: Indices<Var>;
  private readonly lengths: Indices<Var>;
  private readonly heights: Indices<Var>;
  /** The tasks that may be named for the span in hand, tallest first, and their heights. */
  private readonly running: Int32Array;
  private readonly runningHeights: Int32Array;

  constructor(
    { starts, lengths, heights, count }: Profile,
    private readonly limit: Var,
  ) {
    this.starts = starts;
    this.lengths = lengths;
    this.heights = heights;
    this.running = new Int32Array(count);
    this.runningHeights = new Int32Array(count);
  }

  explain({ detail: note, value }: Fact, because: Explanation): void {
    const { notebook } = because;
    const rule: Rule = notebook.read(note, Field.Rule);
    const task = notebook.read(note, Field.Task);
    if (rule === Rule.TooTall) return this.overflows(because, task, 0);
    if (rule === Rule.FitsNowhere) return this.fitsNowhere(because, note, task, value);
    if (rule === Rule.UnderLimit) {
      because.atLeast(this.lengths[task], 1);
      return because.atMost(this.limit, value);
    }
    const from = readTime(notebook, note, Field.Spans);
    const to = readTime(notebook, note, Field.Spans + NotedTime.Words);
    const middle = Math.floor((from + to - 1) / 2);
    if (rule === Rule.Delay) this.delayed(because, task, Math.max(value, from + 1));
    else if (rule === Rule.Advance) this.advanced(because, task, value, to);
    else if (rule === Rule.Shorten) this.shortened(because, task, value, from);
    else if (rule === Rule.Peak) this.loaded(because, NO_TASK, middle, middle + 1, value);
    else {
      because.atMost(this.starts[task], middle);
      this.reaches(because, task, middle + 1);
      this.excludes(because, task, middle, middle + 1, value + 1);
    }
  }

  private delayed(because: Explanation, task: number, to: number): void {
    const from = Math.min(to, because.min(this.starts[task]) + because.min(this.lengths[task])) - 1;
    this.reaches(because, task, from + 1);
    this.blocked(because, task, from, to);
  }

  private advanced(because: Explanation, task: number, latest: number, stepEnd: number): void {
    const from = Math.min(latest + because.min(this.lengths[task]), stepEnd - 1);
    const last = Math.max(from, because.max(this.starts[task]));
    because.atMost(this.starts[task], last);
    because.atLeast(this.lengths[task], Math.max(1, from - latest));
    this.blocked(because, task, from, last + 1);
  }

  private shortened(because: Explanation, task: number, longest: number, stepStart: number): void {
    const start = this.starts[task];
    const last = Math.max(stepStart, because.max(start));
    const from = Math.min(because.min(start) + longest, last);
    because.atLeast(start, from - longest);
    because.atMost(start, last);
    this.blocked(because, task, from, last + 1);
  }

  private fitsNowhere(because: Explanation, note: number, task: number, tallest: number): void {
    const { notebook } = because;
    const start = this.starts[task];
    const length = because.min(this.lengths[task]);
    const height = because.next(this.heights[task], tallest);
    const latest = because.max(start);
    because.outside(this.heights[task], tallest + 1, height - 1);
    because.atLeast(this.lengths[task], length);
    let earliest = because.min(start);
    let isFirst = true;
    for (let at = Field.Spans; earliest <= latest; at += Field.SpanWords) {
      const stepEnd = readTime(notebook, note, at + NotedTime.Words);
      if (stepEnd <= earliest) continue;
      const to = Math.min(stepEnd, Math.max(latest, readTime(notebook, note, at)) + 1);
      const from = Math.min(to, earliest + length) - 1;
      if (isFirst) because.atLeast(start, from + 1 - length);
      this.excludes(because, task, from, to, height);
      isFirst = false;
      earliest = to;
    }
    because.atMost(start, earliest - 1);
  }

  /** The task is too tall to run at any time of the span. */
  private blocked(because: Explanation, task: number, from: number, to: number): void {
    const room = because.max(this.limit) - because.min(this.heights[task]);
    this.overflows(because, task, this.loaded(because, task, from, to, room + 1));
  }

  /** The task's height and a load are together over the limit. */
  private overflows(because: Explanation, task: number, load: number): void {
    const height = this.heights[task];
    const capacity = Math.min(because.rootMax(this.limit), load + because.min(height) - 1);
    because.atMost(this.limit, capacity);
    because.atLeast(height, capacity + 1 - load);
  }

  /** The other tasks leave no room for this height at any time of the span. */
  private excludes(because: Explanation, task: number, from: number, to: number, height: number): void {
    const load = this.loaded(because, task, from, to, because.max(this.limit) + 1 - height);
    because.atMost(this.limit, load + height - 1);
  }

  /** Names few tasks that run throughout a span and have the needed load, and gives their load. Those that always do are free. */
  private loaded(because: Explanation, except: number, from: number, to: number, needed: number): number {
    const { starts, lengths, heights, running, runningHeights } = this;
    let load = 0;
    let count = 0;
    for (let task = 0; task < starts.length; task++) {
      const start = starts[task];
      if (because.max(start) > from || task === except) continue;
      if (because.min(start) + because.min(lengths[task]) < to) continue;
      const height = because.min(heights[task]);
      if (height === because.rootMin(heights[task]) && this.alwaysRuns(because, task, from, to))
        load += height;
      else this.insert(count++, task, height);
    }
    for (let at = 0; at < count && load < needed; at++) {
      const task = running[at];
      const height = Math.min(runningHeights[at], Math.max(needed - load, because.rootMin(heights[task])));
      because.atMost(starts[task], from);
      this.reaches(because, task, to);
      because.atLeast(heights[task], height);
      load += height;
    }
    return load;
  }

  private alwaysRuns(because: Explanation, task: number, from: number, to: number): boolean {
    const start = this.starts[task];
    return (
      because.rootMax(start) <= from && because.rootMin(start) + because.rootMin(this.lengths[task]) >= to
    );
  }

  private insert(count: number, task: number, height: number): void {
    const { running, runningHeights } = this;
    let at = count;
    for (; at > 0 && runningHeights[at - 1] < height; at--) {
      running[at] = running[at - 1];
      runningHeights[at] = runningHeights[at - 1];
    }
    running[at] = task;
    runningHeights[at] = height;
  }

  /** The task runs, and ends no earlier than a time. */
  private reaches(because: Explanation, task: number, time: number): void {
    const start = this.starts[task];
    const length = this.lengths[task];
    let duration = Math.max(1, because.rootMin(length));
    if (because.min(start) + duration < time) duration = because.min(length);
    because.atLeast(length, duration);
    because.atLeast(start, time - duration);
  }
}
