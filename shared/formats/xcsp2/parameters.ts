import type { Expr, VariableRef } from "../../model/expression.ts";
import { didYouMean } from "../../model/suggestion.ts";
import { LIMITS, nestedTooDeep } from "../limits.ts";
import { beginsInteger, Char, Scanner } from "../notation/scanner.ts";
import { allowChildren, type XmlElement } from "../xml/element.ts";

export type Variables = ReadonlyMap<string, VariableRef>;

/** An empty element among the parameters, such as `<le/>` or `<nil/>`, by its name. */
type Atom = string;

/** `{ 2 x }`, or with keys, `{ /coef 2 /var x }`. */
export interface Dictionary {
  readonly keys: readonly string[];
  readonly entries: readonly Argument[];
}

/** A parameter of a global constraint. An array is a `[ list ]`. */
export type Argument = Expr | Atom | Dictionary | Argument[];

export const ATOMS = ["eq", "ne", "ge", "gt", "le", "lt", "nil"] as const;

/** Reads integers and variables' names, separated by spaces, to the end of the text. */
export function scanOperands(scanner: Scanner, variables: Variables): Expr[] {
  const operands: Expr[] = [];
  while (!scanner.isDone()) operands.push(operandOf(scanner.token(), scanner, variables));
  return operands;
}

function operandOf(word: string, scanner: Scanner, variables: Variables): Expr {
  const known = variables.get(word);
  if (known) return known;
  scanner.at -= word.length;
  if (beginsInteger(scanner.peek())) return scanner.integer();
  return scanner.fail(`unknown variable "${word}"`, scanner.at, didYouMean(word, [...variables.keys()]));
}

/** Parses the `<parameters>` of a global constraint, in the abridged notation. */
export class ArgumentParser {
  private readonly scanner: Scanner;
  private atomsRead = 0;

  constructor(
    private readonly element: XmlElement,
    private readonly variables: Variables,
  ) {
    allowChildren(element, ATOMS);
    this.scanner = new Scanner(element);
  }

  all(): readonly Argument[] {
    return this.until(Char.End, 0).entries;
  }

  private until(closer: Char, depth: number): { keys: string[]; entries: Argument[] } {
    const { scanner } = this;
    if (depth > LIMITS.nesting) scanner.fail(nestedTooDeep("lists"), scanner.at);
    const keys: string[] = [];
    const entries: Argument[] = [];
    for (;;) {
      const next = scanner.peek();
      const atom = this.element.children.at(this.atomsRead);
      if (atom && atom.offset <= scanner.at) entries.push(this.element.children[this.atomsRead++].name);
      else if (scanner.take(closer)) return { keys, entries };
      else if (next === Char.Slash && closer === Char.CloseBrace) keys.push(scanner.word("a key").slice(1));
      else if (scanner.take(Char.OpenBracket)) entries.push(this.until(Char.CloseBracket, depth + 1).entries);
      else if (scanner.take(Char.OpenBrace)) entries.push(this.until(Char.CloseBrace, depth + 1));
      else entries.push(this.operand(atom?.offset ?? Infinity));
    }
  }

  /** An atom is not in the text, so nothing but its offset parts the words on either side of it. */
  private operand(end: number): Expr {
    const { scanner } = this;
    const start = scanner.at;
    const word = scanner.word("a variable or an integer").slice(0, end - start);
    scanner.at = start + word.length;
    return /^[+-]?\d{1,15}$/.test(word) ? Number(word) + 0 : operandOf(word, scanner, this.variables);
  }
}
