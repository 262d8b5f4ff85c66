import { IntStack, withRoom } from "../../../engine/int-stack.ts";
import { opposite, type AtomLiteral } from "../../../engine/reasons/clause-sink.ts";
import { Atom } from "../../../engine/reasons/fact.ts";
import { Cause, Steps, type Step } from "../../../engine/reasons/steps.ts";
import { literal } from "../../../engine/variable.ts";
import { NO_LITERAL } from "../atom-table.ts";
import type { LearningParts } from "../parts.ts";
import { Minimiser } from "./minimiser.ts";
import { Mark, Needs } from "./needs.ts";

/** Turns a conflict into a clause, by resolving it back to the first unique implication point. */
export class Analysis {
  /** The clause: the literal that it implies, then one from the level at which it does, then the rest. */
  readonly learnt = new IntStack();
  assertionLevel = 0;
  /** The number of levels among its literals. */
  glue = 0;
  /** The deepest level that the conflict rests on. A propagator that fails late can leave it above the current one. */
  level = 0;
  /** For each variable, the number of learnt clauses that have had an atom of it. */
  readonly appearances: Float64Array;
  private readonly needs: Needs;
  private readonly minimiser: Minimiser;
  /** The needed steps of other levels than the conflict's, and the number of those on it. */
  private readonly earlier = new IntStack();
  private unresolved = 0;
  private levelSeenIn = new Int32Array(16);
  private round = 0;

  constructor(private readonly parts: LearningParts) {
    this.appearances = new Float64Array(parts.store.variableCount);
    this.needs = new Needs(parts.steps);
    this.minimiser = new Minimiser(parts.store, parts.steps, parts.reasons, this.needs);
  }

  /** Takes the reasons' premises as the conflict, and sets `level`. */
  begin(): void {
    const { earlier } = this;
    const { steps } = this.parts;
    this.needs.reset();
    earlier.length = 0;
    this.level = 0;
    this.takePremises();
    for (let i = 0; i < earlier.length; i++) this.level = Math.max(this.level, steps.level(earlier.items[i]));
    const { items, length } = earlier;
    earlier.length = 0;
    for (let i = 0; i < length; i++)
      if (steps.level(items[i]) < this.level) items[earlier.length++] = items[i];
    this.unresolved = length - earlier.length;
  }

  /** The conflict's level must be left before anything else is propagated. */
  learn(): void {
    const { needs, earlier } = this;
    let step = this.parts.steps.length - 1;
    for (; ; step--) {
      if (needs.mark(step) !== Mark.Needed) continue;
      if (--this.unresolved === 0) break;
      this.bumpResolved(step);
      this.resolve(step);
    }
    const { activity } = this.parts;
    for (let i = 0; i < earlier.length; i++)
      activity.bump(this.literalOf(earlier.items[i], earlier.items[i]));
    activity.bump(this.literalOf(step, Steps.None));
    this.minimiser.shorten(earlier, step);
    this.writeClause(step);
  }

  /** Instead of `learn`: the levels whose decisions the conflict rests on, deepest first. */
  decisionLevels(): number[] {
    const { steps } = this.parts;
    const levels: number[] = [];
    for (let step = steps.length - 1; step >= 0 && this.level > 0; step--) {
      if (this.needs.mark(step) !== Mark.Needed) continue;
      if (steps.cause(step) === Cause.Decision) levels.push(steps.level(step));
      else this.resolve(step);
    }
    return levels;
  }

  private resolve(step: Step): void {
    const { steps, reasons, clauses, clausesId } = this.parts;
    if (steps.cause(step) === clausesId) {
      clauses.markUsed(steps.detail(step));
      clauses.cite(steps.detail(step), reasons.premises);
    } else reasons.explainStep(step, this.needs.bound(step));
    this.takePremises();
  }

  private takePremises(): void {
    const { needs } = this;
    const { steps, reasons } = this.parts;
    const { premises } = reasons;
    for (let at = 0; at < premises.end; at = premises.next(at)) {
      const step = premises.step(at);
      if (needs.mark(step) !== Mark.None) needs.widen(step, premises.value(at), premises.isHole(at));
      else if (steps.isRange(step)) {
        // No literal says that a whole range is gone, so its reason takes its place.
        needs.set(step, Mark.Implied, 0, false);
        reasons.explainStep(step, 0);
      } else {
        needs.set(step, Mark.Needed, premises.value(at), premises.isHole(at));
        if (steps.level(step) === this.level) this.unresolved++;
        else this.earlier.push(step);
      }
    }
    premises.truncate(0);
  }

  /** A wide variable gets no new atom for this: most would never be met again. */
  private bumpResolved(step: Step): void {
    const { needs } = this;
    const { steps, valuation, activity } = this.parts;
    const x = steps.variable(step);
    if (steps.isBoolean(step) || valuation.atoms.isNarrow(x))
      return activity.bump(this.literalOf(step, Steps.None));
    const known = valuation.knownLiteral(needs.kind(step), x, needs.value(step));
    if (known !== NO_LITERAL) activity.bump(known);
  }

  private literalOf(step: Step, since: Step): AtomLiteral {
    const { steps, valuation } = this.parts;
    const x = steps.variable(step);
    if (steps.isBoolean(step)) return (literal(x) + steps.before(step)) as AtomLiteral;
    const kind = this.needs.kind(step);
    const needed = this.needs.value(step);
    const value =
      kind <= Atom.AtMost ? valuation.atoms.boundToName(x, kind, needed, steps.value(step)) : needed;
    return valuation.literal(kind, x, value, since);
  }

  private writeClause(last: Step): void {
    const { learnt, earlier } = this;
    const { steps } = this.parts;
    this.levelSeenIn = withRoom(this.levelSeenIn, this.level);
    this.round++;
    this.glue = 1;
    this.assertionLevel = 0;
    learnt.length = 0;
    learnt.push(opposite(this.literalOf(last, Steps.None)));
    for (let i = 0; i < earlier.length; i++) {
      const step = earlier.items[i];
      const level = steps.level(step);
      const denial = opposite(this.literalOf(step, step));
      learnt.push(denial);
      this.appearances[steps.variable(step)]++;
      if (this.levelSeenIn[level] !== this.round) this.glue++;
      this.levelSeenIn[level] = this.round;
      if (level <= this.assertionLevel) continue;
      this.assertionLevel = level;
      learnt.items[learnt.length - 1] = learnt.items[1];
      learnt.items[1] = denial;
    }
  }
}
