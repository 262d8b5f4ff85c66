import { didYouMean } from "../../model/suggestion.ts";
import { LIMITS, nestedTooDeep, type Usage } from "../limits.ts";
import { scanRange } from "./domains.ts";
import { beginsInteger, Char, endsWord, type Scanner } from "./scanner.ts";
import { ANY, call, FUNCTION_NAMES, isItem, REST, type FunctionName, type Term } from "./terms.ts";

/** What the names in a text stand for. */
export interface Names {
  /** Counts what compact forms stand for. */
  readonly usage: Usage;
  /** Adds what the name just read stands for, reading on through any indices that follow it. */
  resolve(name: string, scanner: Scanner, into: Term[]): void;
}

/** Each name maps to one shared string, which the engine compares faster than a slice of the file. */
const FUNCTIONS = new Map<string, FunctionName>(FUNCTION_NAMES.map((name) => [name, name]));

/** Parses lists and functional expressions, such as `x[0..2] 7x3 add(y,%0)`. */
export class TermParser {
  private depth = 0;

  constructor(
    readonly scanner: Scanner,
    private readonly names: Names,
  ) {}

  /** The terms from here to the end of the text. */
  list(): Term[] {
    const terms: Term[] = [];
    while (!this.scanner.isDone()) this.term(terms);
    return terms;
  }

  /** Rows such as `(a,b)(c,d)`, to the end of the text. */
  rows(): Term[][] {
    const rows: Term[][] = [];
    while (!this.scanner.isDone()) {
      this.scanner.expect(Char.Open);
      rows.push(this.termsUntil(Char.Close));
    }
    return rows;
  }

  /** Adds one term, or all those that a compact form stands for. */
  term(into: Term[]): void {
    const { scanner } = this;
    const first = scanner.peek();
    if (beginsInteger(first)) this.numeric(into);
    else if (first === Char.Percent) this.parameter(into);
    else if (first === Char.Star) this.repeated(ANY, scanner.at++, into);
    else if (first === Char.OpenBrace) into.push(this.applied("set", scanner.at++, Char.CloseBrace));
    else this.named(into);
  }

  private numeric(into: Term[]): void {
    const { scanner } = this;
    const start = scanner.at;
    const value = scanner.digits();
    if (scanner.here() !== Char.Dot) return this.repeated(value, start, into);
    scanner.at = start;
    this.repeated({ op: "constants", ranges: [scanRange(scanner)] }, start, into);
  }

  /** Adds the term just read, as many times as a suffix such as `x3` says. */
  private repeated(term: Term, start: number, into: Term[]): void {
    const { scanner } = this;
    const count = scanner.here() === Char.LowerX && scanner.takeAdjacent("x") ? scanner.digits() : 1;
    if (count < 0 || !endsWord(scanner.here())) scanner.expected("an integer", start);
    if (count > 1) this.names.usage.expand(count, (reason) => scanner.fail(reason, start), into.length);
    for (let copy = 0; copy < count; copy++) into.push(term);
  }

  private parameter(into: Term[]): void {
    const { scanner } = this;
    const start = scanner.at;
    const word = scanner.word("a parameter");
    if (!/^%(\d+|\.\.\.)$/.test(word)) scanner.expected('a parameter such as "%0" or "%..."', start);
    into.push({ op: "parameter", position: word === "%..." ? REST : Number(word.slice(1)) });
  }

  private named(into: Term[]): void {
    const { scanner } = this;
    const start = scanner.at;
    const word = scanner.word("a variable, an integer or an expression");
    const end = scanner.at;
    if (scanner.take(Char.Open)) {
      const name =
        FUNCTIONS.get(word) ??
        scanner.fail(`unknown operator "${word}"`, start, didYouMean(word, FUNCTION_NAMES));
      into.push(this.applied(name, start, Char.Close));
    } else {
      scanner.at = end;
      this.names.resolve(word, scanner, into);
    }
  }

  private applied(name: FunctionName, start: number, closer: Char): Term {
    const { scanner } = this;
    if (++this.depth > LIMITS.nesting) scanner.fail(nestedTooDeep("expressions"), start);
    const terms = this.termsUntil(closer);
    this.depth--;
    if (!terms.every(isItem)) return { op: "call", name, terms };
    return call(name, terms.slice(), (reason) => scanner.fail(reason, start));
  }

  private termsUntil(closer: Char): Term[] {
    const { scanner } = this;
    const terms: Term[] = [];
    if (scanner.take(closer)) return terms;
    do this.term(terms);
    while (scanner.take(Char.Comma));
    if (!scanner.take(closer)) scanner.expected(`"," or "${String.fromCharCode(closer)}"`);
    return terms;
  }
}
