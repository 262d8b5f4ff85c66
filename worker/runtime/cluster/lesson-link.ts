import type { Logger } from "pino";
import {
  MOST_WORDS_AN_INTERVAL,
  MOST_WORDS_KEPT,
  wordsOf,
  type Lesson,
} from "../../../shared/protocol/lesson.ts";
import { decodeBatch, encodeBatch } from "../../../shared/protocol/redis/lesson-batch.ts";
import type { Hold } from "../../../shared/protocol/redis/scripts.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";

/** A larger lesson would push out much of what the race keeps. */
const MOST_WORDS_A_LESSON = MOST_WORDS_KEPT / 4;

/** Carries lessons between an attempt and its race in Redis. They only save work, so none is sent again. */
export class LessonLink {
  private unsent: Lesson[] = [];
  private unsentWords = 0;
  /** How many batches the race had stored at the last trade. */
  private heard = 0;
  private isTrading = false;

  constructor(
    private readonly store: Store,
    private readonly hold: Hold,
    private readonly variableCount: number,
    private readonly log: Pick<Logger, "warn">,
  ) {}

  add(lesson: Lesson): void {
    if (this.unsentWords >= MOST_WORDS_AN_INTERVAL || wordsOf(lesson) > MOST_WORDS_A_LESSON) return;
    this.unsent.push(lesson);
    this.unsentWords += wordsOf(lesson);
  }

  /** Sends what has been added, and gives what is new from the others. Nothing piles up behind a silent Redis. */
  async trade(): Promise<Lesson[]> {
    if (this.isTrading) return [];
    this.isTrading = true;
    const payload = this.unsent.length > 0 ? [Buffer.from(encodeBatch(this.unsent))] : [];
    this.unsent = [];
    this.unsentWords = 0;
    try {
      const reply = await this.store.run("trade", { ...this.hold, heard: this.heard }, ...payload);
      this.heard = reply?.heard ?? this.heard;
      return reply?.batches ? reply.batches.split("\n").flatMap((batch) => this.read(batch)) : [];
    } finally {
      this.isTrading = false;
    }
  }

  private read(batch: string): Lesson[] {
    const lessons = decodeBatch(batch, this.variableCount);
    if (!lessons) this.log.warn("a batch of lessons is damaged in Redis, and is passed over");
    return lessons ?? [];
  }
}
