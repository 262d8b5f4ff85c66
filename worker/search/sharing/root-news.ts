import { hasBit, setBit, wordsFor } from "../../engine/bits.ts";
import { Atom } from "../../engine/reasons/fact.ts";
import type { Var } from "../../engine/variable.ts";
import { atLeast, atMost, type Claim } from "../claim.ts";
import type { Problem } from "../problem.ts";
import type { ClauseWords } from "./clause-words.ts";

/** Holes are told only of a domain that spans no more than this. It is a power of two. */
const HOLES_SPAN = 64;
const HOLE_WORDS = wordsFor(HOLES_SPAN);

const FACT_GLUE = 1;

const enum Known {
  Min,
  Max,
  Size,
  Length,
}

/** Finds what the root's domains say that the other attempts have neither told nor been told. */
export class RootNews {
  /** Each model variable's bounds and size, as far as the others are taken to know them. */
  private known: Float64Array | undefined;
  /** Likewise its holes, by value modulo the span, which tells apart all that lie between its bounds. */
  private readonly knownHoles: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly words: ClauseWords,
  ) {
    this.knownHoles = new Int32Array(HOLE_WORDS * problem.representatives.length);
  }

  /**
   * Writes the news as facts, until there are this many words; the rest waits. Every attempt finds much the
   * same at its first fixpoint, so that is not told.
   */
  tell(mostWords: number): void {
    const { words } = this;
    const { store, representatives } = this.problem;
    const isFirst = !this.known;
    const known = (this.known ??= new Float64Array(Known.Length * representatives.length));
    for (let index = 0; index < representatives.length && words.length < mostWords; index++) {
      const x = representatives[index];
      const at = Known.Length * index;
      if (known[at + Known.Size] === store.size(x) || words.indexOf(x) !== index) continue;
      if (!isFirst) this.tellBounds(x, known[at + Known.Min], known[at + Known.Max]);
      this.noteHoles(x, !isFirst);
      known.set([store.min(x), store.max(x), store.size(x)], at);
    }
  }

  /** So that a fact which has been heard is not told back. */
  noteHeard({ kind, x, value }: Claim): void {
    const { known } = this;
    const { store } = this.problem;
    const isInside = value > store.min(x) && value < store.max(x);
    if (kind === Atom.Differs && isInside && this.isNarrow(x)) this.noteHole(x, value);
    if (!known) return;
    const at = Known.Length * this.words.indexOf(x);
    if (kind === Atom.AtLeast) known[at + Known.Min] = Math.max(known[at + Known.Min], value);
    else if (kind === Atom.AtMost) known[at + Known.Max] = Math.min(known[at + Known.Max], value);
  }

  private tellBounds(x: Var, oldMin: number, oldMax: number): void {
    const { store } = this.problem;
    if (store.min(x) > oldMin) this.words.write([atLeast(x, store.min(x))], FACT_GLUE);
    if (store.max(x) < oldMax) this.words.write([atMost(x, store.max(x))], FACT_GLUE);
  }

  private noteHoles(x: Var, tellsNews: boolean): void {
    const { store } = this.problem;
    if (store.isInterval(x) || !this.isNarrow(x)) return;
    for (let value = store.min(x) + 1; value < store.max(x); value++)
      if (!store.contains(x, value) && this.noteHole(x, value) && tellsNews)
        this.words.write([{ kind: Atom.Differs, x, value }], FACT_GLUE);
  }

  /** Gives whether it is news. */
  private noteHole(x: Var, value: number): boolean {
    const start = HOLE_WORDS * this.words.indexOf(x);
    const position = value & (HOLES_SPAN - 1);
    const isNews = !hasBit(this.knownHoles, start, position);
    setBit(this.knownHoles, start, position);
    return isNews;
  }

  private isNarrow(x: Var): boolean {
    const { store } = this.problem;
    return store.max(x) - store.min(x) <= HOLES_SPAN;
  }
}
