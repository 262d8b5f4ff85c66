import { IntStack } from "../../../engine/int-stack.ts";
import type { AtomLiteral } from "../../../engine/reasons/clause-sink.ts";

/** A clause's address in the arena. */
export type Clause = number;

export const enum Field {
  /** The number of levels among its literals when it was learnt (LBD), or `Glue.Permanent`. */
  Glue,
  /** The number of the latest conflict that it took part in. */
  LastUsed,
  /** Where the last search for a literal to watch ended, counted from the clause's address. */
  Resume,
  Size,
  /** The first two are watched. */
  Literals,
}

export const enum Glue {
  /** A clause of the model. */
  Permanent = 0,
}

/** All clauses, one after another. */
export class Arena {
  readonly words = new IntStack();

  add(literals: IntStack, glue: number, conflict: number): Clause {
    const clause = this.words.extend(Field.Literals + literals.length);
    const { items } = this.words;
    items[clause + Field.Glue] = glue;
    items[clause + Field.LastUsed] = conflict;
    items[clause + Field.Resume] = Field.Literals + 2;
    items[clause + Field.Size] = literals.length;
    for (let i = 0; i < literals.length; i++) items[clause + Field.Literals + i] = literals.items[i];
    return clause;
  }

  get(clause: Clause, field: Field): number {
    return this.words.items[clause + field];
  }

  set(clause: Clause, field: Field, value: number): void {
    this.words.items[clause + field] = value;
  }

  literal(clause: Clause, index: number): AtomLiteral {
    return this.words.items[clause + Field.Literals + index] as AtomLiteral;
  }

  /** Where a clause ends, and the next one starts. */
  after(clause: Clause): Clause {
    return clause + Field.Literals + this.get(clause, Field.Size);
  }

  get end(): Clause {
    return this.words.length;
  }
}
