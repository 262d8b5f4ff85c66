import type { Assignment } from "../../../shared/model/model.ts";
import type { Solution } from "../../../shared/protocol/attempt.ts";
import { finderOf } from "../../../shared/protocol/credits.ts";
import { LESSON_INTERVAL_MS } from "../../../shared/protocol/lesson.ts";
import { memberOf, widthOf } from "../../../shared/protocol/lineup.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { resultOf, type Outline, type RaceResult } from "../../../shared/protocol/result.ts";
import { maySplit } from "../../../shared/protocol/split.ts";
import type { AttemptListener, Slot, SlotAttempt, TurnEnd } from "../../../worker/index.ts";
import { SplittingAttempt } from "../../../worker/portable.ts";
import { atDeadline } from "../../../shared/protocol/deadline.ts";
import type { PackedModel } from "../packed-model.ts";
import type { Race, RaceObserver } from "../race.ts";
import type { Entrant } from "./entrant.ts";
import { runLane } from "./lane.ts";
import { LessonPool } from "./lesson-pool.ts";
import { LocalSplit } from "./local-split.ts";
import { Scoreboard } from "./scoreboard.ts";
import type { SlotSource } from "./slot-pool.ts";

const PROGRESS_INTERVAL_MS = 200;

/** How long a result waits for stopped attempts' last words: node counts after a win, or else solutions too. */
const LAST_WORDS_AFTER_WIN_MS = 25;
const LAST_WORDS_MS = 250;

/** Starting threads slows down those that are warm, which settle most small models within this time. */
const HEAD_START_MS = 40;

/** A slot serves one local race at a time, so one key is enough. */
const MODEL_KEY = "model";

export class LocalRace implements Race {
  readonly result: Promise<RaceResult>;
  private readonly outline: Outline;
  private readonly entrants: readonly Entrant[];
  private readonly waiting: Entrant[];
  private readonly board: Scoreboard;
  /** Absent if the attempts share nothing. */
  private readonly lessons?: LessonPool;
  private readonly split?: LocalSplit;
  private phase: "running" | "ending" | "settled" = "running";
  private settle = (): void => {};
  private lastWords?: NodeJS.Timeout;
  /** What the observer or a custom constraint threw. It ends the race, and is no attempt's fault. */
  private observerFailure?: { readonly error: unknown };

  constructor(
    model: PackedModel,
    private readonly request: RaceRequest,
    private readonly observer: RaceObserver,
    private readonly pool: SlotSource,
    threads: number,
  ) {
    const { lineup } = request;
    this.entrants = Array.from({ length: widthOf(lineup, threads) }, (_, rank) => ({
      rank,
      spec: memberOf(lineup, rank),
    }));
    this.waiting = [...this.entrants];
    this.board = new Scoreboard(this.entrants, request);
    if (request.goal.share !== false && this.entrants.length > 1) this.lessons = new LessonPool();
    if (threads > 1 && maySplit(request, model.variableCount))
      this.split = new LocalSplit(this.board, threads, request.deadline, (solutions) =>
        this.output(solutions),
      );
    this.outline = model.outline;
    this.result = this.run(model, Math.min(threads, this.entrants.length));
  }

  cancel(): void {
    this.end(LAST_WORDS_MS);
  }

  private async run(model: PackedModel, laneCount: number): Promise<RaceResult> {
    const lanes = Array.from({ length: laneCount }, (_, lane) => this.useThread(`thread-${lane + 1}`, model));
    const callOffDeadline = atDeadline(this.request.deadline, () => this.cancel());
    const ticker = setInterval(
      () => void this.tell(() => this.observer.onProgress?.(this.board.standing(false))),
      PROGRESS_INTERVAL_MS,
    );
    const relay = this.lessons && setInterval(() => this.relayLessons(), LESSON_INTERVAL_MS);
    try {
      await Promise.race([Promise.all(lanes), new Promise<void>((resolve) => (this.settle = resolve))]);
    } finally {
      this.cancel();
      this.phase = "settled";
      callOffDeadline();
      clearInterval(ticker);
      clearInterval(relay);
      clearTimeout(this.lastWords);
    }
    if (this.observerFailure) throw this.observerFailure.error;
    return resultOf(this.outline, this.board.finalStanding());
  }

  private async useThread(worker: string, { encoded, custom }: PackedModel): Promise<void> {
    if (this.pool.isBusy) await new Promise((resolve) => setTimeout(resolve, HEAD_START_MS));
    if (this.waiting.length === 0) return;
    const slot = this.pool.take();
    slot.load(MODEL_KEY, encoded, custom);
    await runLane({
      waiting: this.waiting,
      open: (entrant) => this.open(Object.assign(entrant, { worker }), slot),
      finish: (entrant, end) => this.finish(entrant, end),
    });
    slot.unload(MODEL_KEY);
    this.pool.give(slot);
  }

  private open(entrant: Entrant, slot: Slot): SlotAttempt {
    const order = {
      model: MODEL_KEY,
      spec: entrant.spec,
      goal: this.request.goal,
      skip: this.board.delivered,
      shares: this.lessons !== undefined,
    };
    const listener: AttemptListener = {
      onSolution: (solution) => this.improve(entrant, solution),
      onEnumerated: (solutions) => this.deliver(entrant, solutions),
      onBound: (bound) => this.raiseBound(entrant, bound),
      onLesson: (lesson) => this.lessons?.add(entrant.rank, lesson),
    };
    // It was a part that broke the thread, and it may well do so again.
    const ledger = entrant.wasLost ? undefined : this.split?.ledgerOf(entrant);
    const attempt = ledger
      ? new SplittingAttempt(slot, order, listener, { rank: entrant.rank, seat: entrant.rank }, ledger)
      : slot.open(order, listener);
    const { best } = this.board.rule();
    if (best?.cost && this.request.goal.share !== false) attempt.offer(best);
    if (this.lessons) attempt.hear(this.lessons.soFar);
    return attempt;
  }

  private relayLessons(): void {
    const batchFor = this.lessons?.release();
    if (batchFor) for (const { rank, attempt } of this.entrants) attempt?.hear(batchFor(rank));
  }

  private improve(entrant: Entrant, solution: Solution): void {
    if (!this.board.store(entrant, solution) || this.request.goal.enumeration) return;
    const finder = finderOf({ config: entrant.spec, parts: entrant.attempt?.progress.parts });
    void this.tell(() => this.observer.onImprovement?.(solution, finder, this.board.rule().bound));
    // Without an objective the finder is about to end, and the race waits for its last figures.
    if (!solution.cost) return;
    if (this.lessons)
      for (const other of this.entrants) if (other !== entrant) other.attempt?.offer(solution);
    this.endIfAnswered();
  }

  private raiseBound(entrant: Entrant, bound: number): void {
    this.board.raiseBound(entrant, bound);
    this.endIfAnswered();
  }

  private async deliver(entrant: Entrant, solutions: readonly Assignment[]): Promise<void> {
    if (!this.board.deliver(entrant, solutions)) return;
    this.stopAllBut(entrant);
    await this.output(solutions);
  }

  private output(solutions: readonly Assignment[]): Promise<void> {
    return this.tell(() => this.observer.onEnumerated?.(solutions));
  }

  private finish(entrant: Entrant, end: TurnEnd): void {
    this.split?.onEnd(entrant);
    if (end.kind === "failed" && "thrown" in end) {
      this.observerFailure ??= { error: end.thrown };
      this.cancel();
    }
    if (end.kind === "lost" && this.phase === "running" && this.board.mayRestart(entrant)) {
      entrant.attempt = undefined;
      entrant.wasLost = true;
      this.waiting.push(entrant);
    } else {
      this.board.finish(entrant, end);
      this.endIfAnswered();
      this.settleIfQuiet();
    }
  }

  private endIfAnswered(): void {
    const { isConclusive, faults } = this.board.rule();
    for (const rank of faults.keys()) this.entrants[rank].attempt?.stop();
    if (isConclusive) this.end(LAST_WORDS_AFTER_WIN_MS);
  }

  private end(lastWordsMs: number): void {
    if (this.phase !== "running") return;
    this.phase = "ending";
    this.stopAllBut(undefined);
    this.lastWords = setTimeout(() => this.settle(), lastWordsMs);
    this.settleIfQuiet();
  }

  /** An attempt that has yet to compile has nothing to say, and is not waited for. */
  private settleIfQuiet(): void {
    if (
      this.phase === "ending" &&
      this.entrants.every(({ end, attempt }) => end ?? !attempt?.progress.domains)
    )
      this.settle();
  }

  private stopAllBut(kept: Entrant | undefined): void {
    this.waiting.length = 0;
    for (const entrant of this.entrants) if (entrant !== kept) entrant.attempt?.stop();
  }

  private async tell(call: () => void | Promise<void>): Promise<void> {
    if (this.phase === "settled" || this.observerFailure) return;
    try {
      await call();
    } catch (error) {
      this.observerFailure = { error };
      this.cancel();
    }
  }
}
