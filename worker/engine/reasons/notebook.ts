import { IntStack } from "../int-stack.ts";
import { isNegated, variableOf, type Literal, type Var } from "../variable.ts";
import { Atom } from "./fact.ts";

export const enum Noted {
  Kind,
  Variable,
  Value,
  Length,
}

/**
 * Where a propagator writes down what it could not work out again when asked to explain. A note's address
 * serves as a change's detail, and the note lasts as long as the change. It holds either atoms or plain integers.
 */
export class Notebook {
  readonly words = new IntStack();
  private open = 0;

  /** Starts a note, and gives its address. */
  begin(): number {
    this.open = this.words.length;
    this.words.push(0);
    return this.open;
  }

  write(word: number): void {
    this.words.push(word);
    this.words.items[this.open]++;
  }

  length(note: number): number {
    return this.words.items[note];
  }

  read(note: number, index: number): number {
    return this.words.items[note + 1 + index];
  }

  /** Unlike those of an explanation, these values must fit 32 bits. */
  atLeast(x: Var, value: number): void {
    this.writeAtom(Atom.AtLeast, x, value);
  }

  atMost(x: Var, value: number): void {
    this.writeAtom(Atom.AtMost, x, value);
  }

  equals(x: Var, value: number): void {
    this.writeAtom(Atom.Equals, x, value);
  }

  differs(x: Var, value: number): void {
    this.writeAtom(Atom.Differs, x, value);
  }

  holds(literal: Literal): void {
    this.equals(variableOf(literal), isNegated(literal) ? 0 : 1);
  }

  private writeAtom(kind: Atom, x: Var, value: number): void {
    this.write(kind);
    this.write(x);
    this.write(value);
  }
}
