import { IntStack } from "../../engine/int-stack.ts";
import type { Var } from "../../engine/variable.ts";
import type { Claim, Lemma } from "../claim.ts";
import type { Problem } from "../problem.ts";

const RELATION_BITS = 2;
const HEADER_WORDS = 2;
const ATOM_WORDS = 2;

const EXTRA = -1;

/** Turns clauses on the store's variables into the words of a `Lesson`, which name the model's variables, and back. */
export class ClauseWords {
  private readonly representatives: readonly Var[];
  private readonly modelIndices: Int32Array;
  private readonly written = new IntStack();

  constructor({ store, representatives }: Problem) {
    this.representatives = representatives;
    this.modelIndices = new Int32Array(store.variableCount).fill(EXTRA);
    representatives.forEach((x, index) => (this.modelIndices[x] = index));
  }

  /** How many words have been written since the last `take`. */
  get length(): number {
    return this.written.length;
  }

  /** One of the model's variables that this one stands for. */
  indexOf(x: Var): number {
    return this.modelIndices[x];
  }

  /** A clause on an extra variable means nothing to another attempt, and is passed over. */
  write(claims: readonly Claim[], glue: number): void {
    const { written, modelIndices } = this;
    if (claims.some(({ x }) => modelIndices[x] === EXTRA)) return;
    written.push(claims.length);
    written.push(glue);
    for (const { kind, x, value } of claims) {
      written.push((modelIndices[x] << RELATION_BITS) | kind);
      written.push(value);
    }
  }

  take(): Int32Array<ArrayBuffer> {
    const words = this.written.toArray();
    this.written.length = 0;
    return words;
  }

  read(words: Int32Array): Lemma[] {
    const lemmas: Lemma[] = [];
    for (let at = 0; at < words.length; at += HEADER_WORDS + ATOM_WORDS * words[at]) {
      const claimAt = (_: unknown, i: number): Claim =>
        this.readClaim(words, at + HEADER_WORDS + ATOM_WORDS * i);
      lemmas.push({ claims: Array.from({ length: words[at] }, claimAt), glue: words[at + 1] });
    }
    return lemmas;
  }

  private readClaim(words: Int32Array, at: number): Claim {
    const x = this.representatives[words[at] >> RELATION_BITS];
    return { kind: words[at] & ((1 << RELATION_BITS) - 1), x, value: words[at + 1] };
  }
}
