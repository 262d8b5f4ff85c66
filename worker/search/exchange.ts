import type { Assignment } from "../../shared/model/model.ts";
import type { Lesson } from "../../shared/protocol/lesson.ts";
import { hasBit, setBit, wordsFor } from "../engine/bits.ts";
import { IntStack } from "../engine/int-stack.ts";
import { Atom } from "../engine/reasons/fact.ts";
import type { Var } from "../engine/variable.ts";
import { atLeast, atMost, type Claim } from "./claim.ts";
import type { Problem } from "./problem.ts";

/** A clause that is known to hold. One that was learnt has its glue, and may be forgotten again. */
export interface Lemma {
  readonly claims: readonly Claim[];
  readonly glue?: number;
}

const enum Worth {
  MostAtoms = 20,
  MostGlue = 6,
  /** Holes are told only of a domain that spans no more than this. It is a power of two. */
  HolesSpan = 64,
}

const enum Pace {
  /** Propagator runs between two lessons, beside a few for each variable that must be looked over. */
  Work = 50_000,
  WorkPerVariable = 4,
  MostWords = 1 << 12,
  MostWordsHeard = 1 << 20,
}

const RELATION_BITS = 2;
const HEADER_WORDS = 2;
const ATOM_WORDS = 2;

const HOLE_WORDS = wordsFor(Worth.HolesSpan);

const EXTRA = -1;

/** A search's dealings with the other attempts of its race: facts from the root, and short clauses. */
export class Exchange {
  /** For each variable of the store, one of the model's that it stands for. */
  private readonly indexOf: Int32Array;
  /** Each model variable's bounds and size, as far as the others are taken to know them. */
  private known: Float64Array | undefined;
  /** Likewise its holes, by value modulo the span, which tells apart all that lie between its bounds. */
  private readonly knownHoles: Int32Array;
  private readonly outgoing = new IntStack();
  private heard: Int32Array[] = [];
  private wordsHeard = 0;
  private heardBound = -Infinity;
  private dueAt = 0;

  constructor(
    private readonly problem: Problem,
    private readonly send: (lesson: Pick<Lesson, "clauses" | "phases">) => void,
  ) {
    this.indexOf = new Int32Array(problem.store.variableCount).fill(EXTRA);
    problem.representatives.forEach((x, index) => (this.indexOf[x] = index));
    this.knownHoles = new Int32Array(HOLE_WORDS * problem.representatives.length);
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
    return length <= Worth.MostAtoms && glue <= Worth.MostGlue && this.outgoing.length < Pace.MostWords;
  }

  /** A clause on an extra variable means nothing to the others, and is passed over. */
  tell(claims: readonly Claim[], glue: number): void {
    const { outgoing, indexOf } = this;
    if (claims.some(({ x }) => indexOf[x] === EXTRA)) return;
    outgoing.push(claims.length);
    outgoing.push(glue);
    for (const { kind, x, value } of claims) {
      outgoing.push((indexOf[x] << RELATION_BITS) | kind);
      outgoing.push(value);
    }
  }

  /** At a fixpoint at the root. Sends what is due, and gives what has been heard. */
  trade(): Lemma[] {
    const { store, representatives, cut } = this.problem;
    if (store.work >= this.dueAt) {
      this.dueAt = store.work + Pace.Work + Pace.WorkPerVariable * representatives.length;
      this.tellFacts();
      this.send({ clauses: this.outgoing.toArray() });
      this.outgoing.length = 0;
    }
    const lemmas = this.heard.flatMap((words) => this.read(words));
    const floor = this.heardBound > -Infinity && cut?.claimAtLeast?.(this.heardBound);
    if (floor) lemmas.push({ claims: [floor] });
    this.heard = [];
    this.wordsHeard = 0;
    this.heardBound = -Infinity;
    return lemmas;
  }

  /** Every attempt finds much the same at its first fixpoint, so that is not told. */
  private tellFacts(): void {
    const { store, representatives } = this.problem;
    const isFirst = !this.known;
    const known = (this.known ??= new Float64Array(3 * representatives.length));
    for (
      let index = 0;
      index < representatives.length && this.outgoing.length < 2 * Pace.MostWords;
      index++
    ) {
      const x = representatives[index];
      if (known[3 * index + 2] === store.size(x) || this.indexOf[x] !== index) continue;
      if (!isFirst) this.tellBounds(x, known[3 * index], known[3 * index + 1]);
      this.noteHoles(x, !isFirst);
      known.set([store.min(x), store.max(x), store.size(x)], 3 * index);
    }
  }

  private tellBounds(x: Var, oldMin: number, oldMax: number): void {
    const { store } = this.problem;
    const min = store.min(x);
    const max = store.max(x);
    if (min > oldMin) this.tell([atLeast(x, min)], 1);
    if (max < oldMax) this.tell([atMost(x, max)], 1);
  }

  private noteHoles(x: Var, tellsNews: boolean): void {
    const { store } = this.problem;
    if (store.isInterval(x) || !this.isNarrow(x)) return;
    for (let value = store.min(x) + 1; value < store.max(x); value++)
      if (!store.contains(x, value) && this.noteHole(x, value) && tellsNews)
        this.tell([{ kind: Atom.Differs, x, value }], 1);
  }

  /** Gives whether it is news. */
  private noteHole(x: Var, value: number): boolean {
    const start = HOLE_WORDS * this.indexOf[x];
    const position = value & (Worth.HolesSpan - 1);
    const isNews = !hasBit(this.knownHoles, start, position);
    setBit(this.knownHoles, start, position);
    return isNews;
  }

  private isNarrow(x: Var): boolean {
    const { store } = this.problem;
    return store.max(x) - store.min(x) <= Worth.HolesSpan;
  }

  private read(words: Int32Array): Lemma[] {
    const lemmas: Lemma[] = [];
    for (let at = 0; at < words.length; at += HEADER_WORDS + ATOM_WORDS * words[at]) {
      const claimAt = (_: unknown, i: number): Claim =>
        this.readClaim(words, at + HEADER_WORDS + ATOM_WORDS * i);
      const claims = Array.from({ length: words[at] }, claimAt);
      if (claims.length === 1) this.noteKnown(claims[0]);
      lemmas.push({ claims, glue: words[at + 1] });
    }
    return lemmas;
  }

  private readClaim(words: Int32Array, at: number): Claim {
    const x = this.problem.representatives[words[at] >> RELATION_BITS];
    return { kind: words[at] & ((1 << RELATION_BITS) - 1), x, value: words[at + 1] };
  }

  /** So that a fact which has been heard is not told back. */
  private noteKnown({ kind, x, value }: Claim): void {
    const { known } = this;
    const { store } = this.problem;
    const isInside = value > store.min(x) && value < store.max(x);
    if (kind === Atom.Differs && isInside && this.isNarrow(x)) this.noteHole(x, value);
    const at = 3 * this.indexOf[x];
    if (known && kind === Atom.AtLeast) known[at] = Math.max(known[at], value);
    else if (known && kind === Atom.AtMost) known[at + 1] = Math.min(known[at + 1], value);
  }
}
