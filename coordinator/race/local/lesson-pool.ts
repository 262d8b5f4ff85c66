import {
  MOST_WORDS_AN_INTERVAL,
  MOST_WORDS_KEPT,
  wordsOf,
  type Lesson,
} from "../../../shared/protocol/lesson.ts";
import type { Rank } from "../rules/referee.ts";

interface Entry {
  readonly teacher: Rank;
  readonly lesson: Lesson;
}

/** Gathers a local race's lessons into one capped batch an interval, and keeps the latest for late starters. */
export class LessonPool {
  private fresh: Entry[] = [];
  private freshWords = 0;
  private readonly kept: Entry[] = [];
  private keptWords = 0;

  /** A lesson only saves work, so one that finds the batch full is dropped. */
  add(teacher: Rank, lesson: Lesson): void {
    if (this.freshWords >= MOST_WORDS_AN_INTERVAL) return;
    this.fresh.push({ teacher, lesson });
    this.freshWords += wordsOf(lesson);
  }

  /** Closes the batch, and gives what it holds for each attempt. */
  release(): (pupil: Rank) => Lesson[] {
    const { fresh, kept } = this;
    kept.push(...fresh);
    this.keptWords += this.freshWords;
    while (this.keptWords > MOST_WORDS_KEPT) this.keptWords -= wordsOf(kept.splice(0, 1)[0].lesson);
    this.fresh = [];
    this.freshWords = 0;
    return (pupil) => fresh.filter(({ teacher }) => teacher !== pupil).map(({ lesson }) => lesson);
  }

  get soFar(): Lesson[] {
    return this.kept.map(({ lesson }) => lesson);
  }
}
