import type { Explanation } from "../../engine/reasons/explanation.ts";
import type { Fact } from "../../engine/reasons/fact.ts";
import type { Notebook } from "../../engine/reasons/notebook.ts";
import type { Indices, Var } from "../../engine/variable.ts";
import { Direction, NO_TASK, type Windows } from "./tasks.ts";

export const enum Rule {
  Overload,
  Edge,
  Precedence,
}

/** A note has a rule and then tasks, each with the duration that was assumed. The one that is delayed comes first. */
const enum Field {
  Rule,
  Tasks,
  TaskWords = 2,
}

/**
 * Explains the rules of a unary resource by windows that are just too short for their tasks (after Vilím,
 * "Computing Explanations for the Unary Resource Constraint", 2005). O(n).
 */
export class DisjunctiveReasons {
  private readonly isForward: boolean;
  private readonly starts: Indices<Var>;
  private readonly lengths: Indices<Var>;
  /** The tasks of the note in hand. */
  private readonly tasks: Int32Array;
  private readonly durations: Int32Array;
  private count = 0;

  constructor(
    private readonly windows: Windows,
    direction: Direction,
  ) {
    this.isForward = direction === Direction.Forward;
    this.starts = windows.starts;
    this.lengths = windows.lengths;
    this.tasks = new Int32Array(windows.count);
    this.durations = new Int32Array(windows.count);
  }

  /** Notes the tasks that must end (or, for a precedence, start) by the deadline, the last to be released first. */
  note(notebook: Notebook, rule: Rule, delayed: number, deadline: number, taskAt: Int32Array): number {
    const { duration, latestStart, latestEnd } = this.windows;
    const due = rule === Rule.Precedence ? latestStart : latestEnd;
    const note = notebook.begin();
    notebook.write(rule);
    if (delayed !== NO_TASK) {
      notebook.write(delayed);
      notebook.write(duration[delayed]);
    }
    for (let leaf = taskAt.length - 1; leaf >= 0; leaf--) {
      const task = taskAt[leaf];
      if (task === delayed || duration[task] === 0 || due[task] > deadline) continue;
      notebook.write(task);
      notebook.write(duration[task]);
    }
    return note;
  }

  explain({ detail: note, value }: Fact, because: Explanation): void {
    const rule: Rule = because.notebook.read(note, Field.Rule);
    this.read(because.notebook, note);
    if (rule === Rule.Overload) return void this.overflow(because, 0, Infinity, 0);
    const release = this.earliestStart(because, 0);
    const isAlone = rule === Rule.Precedence;
    const end = isAlone ? release + this.durations[0] : this.overflow(because, 1, release, this.durations[0]);
    if (isAlone) this.startsFrom(because, 0, release);
    this.precede(because, this.oriented(0, value), end);
  }

  private read(notebook: Notebook, note: number): void {
    this.count = 0;
    for (let at = Field.Tasks, end = notebook.length(note); at < end; at += Field.TaskWords) {
      this.tasks[this.count] = notebook.read(note, at);
      this.durations[this.count++] = notebook.read(note, at + 1);
    }
  }

  /**
   * Names tasks from `first` on that must all end before they, and the delayed task if there is one, can be done.
   * Gives that time, which the delayed task must therefore reach.
   */
  private overflow(because: Explanation, first: number, ownRelease: number, ownWork: number): number {
    const { durations, count } = this;
    let deadline = -Infinity;
    for (let at = first; at < count; at++)
      deadline = Math.max(deadline, this.latestStart(because, at) + durations[at]);
    let release = ownRelease;
    let work = ownWork;
    let taken = first;
    while (taken < count && (work === 0 || release + work <= deadline)) {
      release = Math.min(release, this.earliestStart(because, taken));
      work += durations[taken++];
    }
    for (let at = 0; at < taken; at++) this.startsFrom(because, at, release);
    for (let at = first; at < taken; at++) this.startsBy(because, at, release + work - 1 - durations[at]);
    return release + work;
  }

  /** Names tasks that start before the delayed task ends, and so precede it, and that cannot be done before a time. */
  private precede(because: Explanation, time: number, end: number): void {
    let release = Infinity;
    let work = 0;
    let taken = 1;
    while (taken < this.count && (work === 0 || release + work < time)) {
      release = Math.min(release, this.earliestStart(because, taken));
      work += this.durations[taken++];
    }
    for (let at = 1; at < taken; at++) {
      this.startsFrom(because, at, time - work);
      this.startsBy(because, at, end - 1);
    }
  }

  /** Turns a start into a time of this direction, or back. */
  private oriented(at: number, time: number): number {
    return this.isForward ? time : -time - this.durations[at];
  }

  private earliestStart(because: Explanation, at: number): number {
    const start = this.starts[this.tasks[at]];
    return this.oriented(at, this.isForward ? because.min(start) : because.max(start));
  }

  private latestStart(because: Explanation, at: number): number {
    const start = this.starts[this.tasks[at]];
    return this.oriented(at, this.isForward ? because.max(start) : because.min(start));
  }

  /** With its duration, which every task in a reason needs. */
  private startsFrom(because: Explanation, at: number, time: number): void {
    const task = this.tasks[at];
    because.atLeast(this.lengths[task], this.durations[at]);
    if (this.isForward) because.atLeast(this.starts[task], time);
    else because.atMost(this.starts[task], this.oriented(at, time));
  }

  private startsBy(because: Explanation, at: number, time: number): void {
    const start = this.starts[this.tasks[at]];
    if (this.isForward) because.atMost(start, time);
    else because.atLeast(start, this.oriented(at, time));
  }
}
