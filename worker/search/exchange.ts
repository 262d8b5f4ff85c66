import type { Assignment } from "../../shared/model/model.ts";
import type { Lesson } from "../../shared/protocol/lesson.ts";
import type { Claim, Lemma } from "./claim.ts";
import type { Problem } from "./problem.ts";
import { ClauseWords } from "./sharing/clause-words.ts";
import { RootNews } from "./sharing/root-news.ts";

const enum Worth {
  MostAtoms = 20,
  MostGlue = 6,
}

const enum Pace {
  /** Propagator runs between two lessons, beside a few for each variable that must be looked over. */
  Work = 50_000,
  WorkPerVariable = 4,
  MostWords = 1 << 12,
  MostWordsHeard = 1 << 20,
}

/** A search's dealings with the other attempts of its race: facts from the root, and short clauses. */
export class Exchange {
  private readonly words: ClauseWords;
  private readonly news: RootNews;
  private heard: Int32Array[] = [];
  private wordsHeard = 0;
  private heardBound = -Infinity;
  private dueAt = 0;

  constructor(
    private readonly problem: Problem,
    private readonly send: (lesson: Pick<Lesson, "clauses" | "phases">) => void,
  ) {
    this.words = new ClauseWords(problem);
    this.news = new RootNews(problem, this.words);
  }

  /** The attempt's cut must be as tight as the one that they hold under. A search that never restarts drops the excess. */
  hear(clauses: Int32Array): void {
    if (this.wordsHeard > Pace.MostWordsHeard) return;
    this.wordsHeard += clauses.length;
    this.heard.push(clauses);
  }

  hearBound(bound: number): void {
    this.heardBound = Math.max(this.heardBound, bound);
  }

  tellPhases(phases: Assignment): void {
    this.send({ clauses: new Int32Array(0), phases });
  }

  isWorthTelling(length: number, glue: number): boolean {
    return length <= Worth.MostAtoms && glue <= Worth.MostGlue && this.words.length < Pace.MostWords;
  }

  tell(claims: readonly Claim[], glue: number): void {
    this.words.write(claims, glue);
  }

  /** At a fixpoint at the root. Sends what is due, and gives what has been heard. */
  trade(): Lemma[] {
    const { store, representatives, cut } = this.problem;
    if (store.work >= this.dueAt) {
      this.dueAt = store.work + Pace.Work + Pace.WorkPerVariable * representatives.length;
      this.news.tell(2 * Pace.MostWords);
      this.send({ clauses: this.words.take() });
    }
    const lemmas = this.heard.flatMap((words) => this.words.read(words));
    for (const { claims } of lemmas) if (claims.length === 1) this.news.noteHeard(claims[0]);
    const floor = this.heardBound > -Infinity && cut?.claimAtLeast?.(this.heardBound);
    if (floor) lemmas.push({ claims: [floor] });
    this.heard = [];
    this.wordsHeard = 0;
    this.heardBound = -Infinity;
    return lemmas;
  }
}
