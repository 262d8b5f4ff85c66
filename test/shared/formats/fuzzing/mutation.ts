import type { Random } from "../../../../worker/engine/random.ts";

const NUMBERS = `0 1 -1 2 5 33 -7 1000 65536 2147483647 -2147483647 -2147483648 4294967296 9007199254740991
  -9007199254740991 99999999999999999999 1.5 1e400 -0`.split(/\s+/);
const STRAYS = [
  ...'\0 \\ \uD800 é * % %0 %9 %... .. x3 [] {} () , " < &#0; <a/> <!----> null true constructor __proto__'.split(
    " ",
  ),
  "\n",
  " ",
];
const TOKEN = /-?\d+|[A-Za-z_]\w*|\s+|./gsu;
/** Balanced parts, whose change leaves a text well formed, and so reaches past the syntax. */
const PART =
  /<(\w+)[^<>]*>[^<]*<\/\1>|<\w[^<>]*\/>| \w+="[^"]*"|\[[^[\]]*\]|\([^()]*\)|\{[^{}]*\}|(?<=>)[^<>]+|\w+\[[\d.]*\]/g;

/** Makes one to three small changes to a format's samples, with material from any of them. */
export class Mutator {
  private readonly tokens: string[];
  private readonly words: string[];
  private readonly parts: string[];

  constructor(
    private readonly samples: readonly string[],
    private readonly random: Random,
  ) {
    const found = (pattern: RegExp) => [...new Set(samples.flatMap((sample) => sample.match(pattern) ?? []))];
    this.tokens = [...found(TOKEN), ...STRAYS];
    this.words = found(/[A-Za-z_]\w*/g);
    this.parts = found(PART);
  }

  next(): string {
    let text = this.pick(this.samples);
    for (let edits = this.pick([1, 1, 1, 2, 3]); edits > 0; edits--) text = this.changed(text);
    return text;
  }

  private changed(text: string): string {
    const number = () => this.replaced(text, /-?\d+/g, () => this.pick(NUMBERS));
    return this.pick([
      number,
      number,
      number,
      () => this.replaced(text, /[A-Za-z_]\w*/g, () => this.pick(this.words)),
      () =>
        this.replaced(text, TOKEN, (old) => this.pick(["", old]) + this.pick(["", this.pick(this.tokens)])),
      () => this.replaced(text, PART, (old) => this.pick(["", old + old, old[0] + old.at(-1)])),
      () =>
        this.replaced(text, PART, (old) => this.pick(this.parts.filter((part) => part[0] === old[0])) ?? ""),
      () => (this.random.below(4) === 0 ? text.slice(0, this.random.below(text.length)) : number()),
    ])();
  }

  private replaced(text: string, pattern: RegExp, change: (old: string) => string): string {
    const match = this.pick([...text.matchAll(pattern)]);
    return match
      ? text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length)
      : text;
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.random.below(items.length)];
  }
}
