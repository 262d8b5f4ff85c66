import { FUNCTION_NAMES } from "../../notation/terms.ts";

const VALID = /^[A-Za-z]\w*$/;

/** The specification reserves the names of its operators, those on sets and reals included. */
const RESERVED = [
  ...FUNCTION_NAMES,
  ..."card union inter diff sdiff hull djoint subset subseq supseq supset convex".split(" "),
  ..."PI E fdiv fmod sqrt nroot exp ln log sin cos tan asin acos atan sinh cosh tanh others".split(" "),
];

/** Hands out a document's ids, each once. */
export class Ids {
  private readonly taken = new Set<string>(RESERVED);
  private readonly suffixes = new Map<string, number>();

  /** An id for each name. Those that are valid as they are go first, so that no other takes their place. */
  claimAll(names: readonly string[]): string[] {
    const kept = names.map((name) => VALID.test(name) && !this.taken.has(name) && this.claim(name));
    return kept.map((id, at) => id || this.claim(names[at]));
  }

  claim(name: string): string {
    const word = name.replaceAll(/\W/g, "_");
    const stem = VALID.test(word) ? word : `v${word}`;
    let id = stem;
    let suffix = this.suffixes.get(stem) ?? 1;
    while (this.taken.has(id)) id = `${stem}_${++suffix}`;
    if (suffix > 1) this.suffixes.set(stem, suffix);
    this.taken.add(id);
    return id;
  }
}
