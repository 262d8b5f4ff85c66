import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { denialOf, isEntailed, type Claim } from "../claim.ts";
import { from, highest, lowest, upTo, type Signed } from "../cost/signed.ts";
import type { CostPart, CostParts } from "../problem.ts";
import { FREE_RUN, inOrder, type Episode, type Tactic } from "./tactic.ts";

const enum Failures {
  First = 500,
  Short = 20,
}
const GROWTH = 1.2;
/** A core this many times as long as the last mostly comes from the cut. Merging those in hand gives better ones. */
const OUTSIZE = 4;

interface Term extends Signed {
  weight: number;
  /** How far above its lowest it is allowed when assumed. This doubles each time that it is a core by itself. */
  slack: number;
}

/**
 * Core-guided search (Gange et al., "Core-guided and core-boosted search for CP", 2020). It assumes that each
 * part of the cost is at its lowest. Parts that cannot all be so give way to their total, which starts higher.
 */
export class CoreGuided implements Tactic {
  readonly facts: Claim[] = [];
  private terms: Term[];
  private constant: number;
  private readonly byVariable = new Map<Var, Term>();
  /** Only terms of this weight or more are assumed. */
  private stratum: number;
  /** Where the next episode's assumptions start, so that it does not go over those that have just held. */
  private cursor = 0;
  private untrimmed: readonly Claim[] | undefined;
  /** Cores on different terms. They are merged together, since each new constraint costs a pass over the model. */
  private cores: (readonly Claim[])[] = [];
  private readonly inCore = new Set<Term>();
  private isRoundOver = false;
  private isSpent = false;
  private failures: number = Failures.First;

  constructor(
    private readonly store: Store,
    private readonly meter: Signed,
    private readonly cost: CostParts,
  ) {
    this.terms = cost.parts.map((part) => this.newTerm(part));
    this.constant = cost.constant;
    this.stratum = this.heaviestBelow(Infinity);
  }

  plan(): Episode | undefined {
    if (this.isSpent) return FREE_RUN;
    if (this.untrimmed) return this.trimming(this.untrimmed);
    if (this.isRoundOver) return this.endRound();
    this.deduce();
    return this.facts.length > 0 ? undefined : this.assumingLowest();
  }

  private newTerm(part: CostPart): Term {
    const term = { ...part, slack: 0 };
    this.byVariable.set(part.x, term);
    return term;
  }

  /** The terms bound the cost from below, and what the cut leaves to spare bounds each of them from above. */
  private deduce(): void {
    const { store, meter } = this;
    const least = this.terms.reduce((sum, term) => sum + term.weight * lowest(store, term), this.constant);
    const spare = highest(store, meter) - least;
    this.establish(from(meter, least));
    for (const term of this.terms)
      this.establish(upTo(term, lowest(store, term) + Math.floor(spare / term.weight)));
  }

  private establish(fact: Claim): void {
    if (!isEntailed(this.store, fact)) this.facts.push(fact);
  }

  private assumingLowest(): Episode {
    const { store, terms, cursor } = this;
    const claims = [...terms.slice(cursor), ...terms.slice(0, cursor)]
      .filter((term) => term.weight >= this.stratum && !this.inCore.has(term))
      .map((term) => upTo(term, lowest(store, term) + term.slack));
    return {
      // With cores in hand, merging them is likelier to help than a long search for one more.
      failures: this.cores.length > 0 ? Failures.Short : this.failures,
      nextAssumption: inOrder(claims),
      onRefuted: (core) => void (this.untrimmed = core()),
      onSolution: () => void (this.isRoundOver = true),
      onCutoff: () => {
        if (this.cores.length === 0) this.failures *= GROWTH;
        this.isRoundOver = true;
      },
    };
  }

  /** Assumed deepest first, a core is often refuted by fewer of its members. */
  private trimming(core: readonly Claim[]): Episode | undefined {
    this.untrimmed = undefined;
    if (core.length <= 2) return this.keep(core);
    return {
      failures: Failures.Short,
      nextAssumption: inOrder(core),
      onRefuted: (smaller) => this.keep(smaller()),
      onCutoff: () => this.keep(core),
    };
  }

  private keep(core: readonly Claim[]): undefined {
    // Then the search is over.
    if (core.length === 0) return;
    const terms = core.map((claim) => this.termOf(claim));
    this.cursor = this.terms.indexOf(terms[0]);
    if (core.length === 1) {
      this.facts.push(denialOf(core[0]));
      terms[0].slack = 2 * terms[0].slack + 1;
    } else if (core.length > OUTSIZE * (this.cores.at(-1)?.length ?? Infinity)) this.isRoundOver = true;
    else {
      this.cores.push(core);
      for (const term of terms) this.inCore.add(term);
    }
  }

  private endRound(): undefined {
    const hadSlack = this.terms.some(({ slack }) => slack > 0);
    if (this.cores.length === 0 && !hadSlack) this.stratum = this.heaviestBelow(this.stratum);
    for (const term of this.terms) term.slack = 0;
    for (const core of this.cores) this.merge(core);
    this.terms = this.terms.filter(({ weight }) => weight > 0);
    // Assumed first, the new totals give short cores before the cut can give a long one.
    this.cursor = Math.max(0, this.terms.length - this.cores.length);
    this.cores = [];
    this.inCore.clear();
    this.isRoundOver = false;
  }

  private merge(core: readonly Claim[]): void {
    const { store } = this;
    const members = core.map((claim) => this.termOf(claim));
    const x = this.cost.newExcess(members);
    if (x === undefined) return void (this.isSpent = true);
    const weight = members.reduce((least, term) => Math.min(least, term.weight), Infinity);
    let leastExcess = Infinity;
    members.forEach((term, i) => {
      leastExcess = Math.min(leastExcess, term.sign * core[i].value + 1 - lowest(store, term));
      this.constant += weight * lowest(store, term);
      term.weight -= weight;
    });
    const total = this.newTerm({ x, sign: 1, weight });
    this.terms.push(total);
    this.establish(from(total, leastExcess));
  }

  /** Weights within a factor of two make one stratum. */
  private heaviestBelow(limit: number): number {
    const heaviest = this.terms.reduce(
      (most, { weight }) => (weight < limit ? Math.max(most, weight) : most),
      0,
    );
    return heaviest / 2;
  }

  private termOf({ x }: Claim): Term {
    return this.byVariable.get(x) as Term;
  }
}
