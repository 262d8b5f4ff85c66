import type { Constraint } from "../../constraint.ts";
import { apply, variable, within, type Expr, type Operator } from "../../expression.ts";
import { InputError } from "../../input-error.ts";
import { MAX_VALUE, MIN_VALUE, type Range } from "../../ranges.ts";
import type { Term } from "./term.ts";
import { bottomUp, partsOf } from "./walk.ts";

/** Everything downstream recurses on expressions, and walks a shared part once for each use. */
const enum Limit {
  /** A deeper expression gets a variable. */
  Depth = 100,
  /** So does a larger one that is used twice within another. */
  SharedSize = 1000,
  /** These hold for one that is too wide for a variable. */
  WideDepth = 900,
  WideSize = 20_000_000,
}

const ASSOCIATIVE = new Set<Term["op"]>(["add", "mul", "min", "max", "and", "or", "xor"]);

interface Lowered {
  readonly expr: Expr;
  readonly depth: number;
  /** Its nodes, counted as a tree. */
  readonly size: number;
}

/** Adds a variable with these bounds, and the constraint that makes it a function of the others. */
export type Introduce = (bounds: Range, definition: (result: Expr) => Constraint) => Expr;

const leaf = (expr: Expr): Lowered => ({ expr, depth: 0, size: 1 });

export function fitsVariable([min, max]: Range): boolean {
  return min >= MIN_VALUE && max <= MAX_VALUE;
}

/** Turns one model's terms into expressions that are flat, shallow and of linear size. */
export class Lowering {
  private readonly done = new WeakMap<Term, Lowered>();

  constructor(private readonly introduce: Introduce) {}

  readonly lower = (root: Term): Expr => {
    if (root.op === "constant") return root.value;
    return (this.done.get(root) ?? this.lowerAfresh(root)).expr;
  };

  private lowerAfresh(root: Term): Lowered {
    const uses = new Map<Term, number>();
    const links = new Set<Term>();
    const order = bottomUp(root, (term) => {
      const parts = this.done.has(term) ? [] : partsOf(term);
      for (const part of parts) {
        uses.set(part, (uses.get(part) ?? 0) + 1);
        const isLink = part.op === term.op && ASSOCIATIVE.has(part.op) && !this.done.has(part);
        if (isLink && uses.get(part) === 1) links.add(part);
        else links.delete(part);
      }
      return parts;
    });
    for (const term of order) {
      if (links.has(term)) continue;
      const lowered = this.done.get(term) ?? this.build(term, links);
      const isRepeated = (uses.get(term) ?? 0) > 1 && lowered.size > Limit.SharedSize;
      const isUnwieldy = isRepeated || lowered.depth > Limit.Depth;
      this.done.set(term, isUnwieldy ? this.named(term, lowered) : lowered);
    }
    return this.lowered(root);
  }

  private lowered(term: Term): Lowered {
    return this.done.get(term) as Lowered;
  }

  private build(term: Term, links: ReadonlySet<Term>): Lowered {
    if (term.op === "constant") return leaf(term.value);
    if (term.op === "var") return leaf(variable(term.index));
    if (term.op === "global") return this.lowered(term.spelt());
    if (term.op === "function")
      return leaf(this.introduce(term.bounds, (operand) => term.meeting(this.lower, { op: "eq", operand })));
    const parts = operandsOf(term, links).map((part) => this.lowered(part));
    const args = parts.map(({ expr }) => expr);
    return {
      expr: term.op === "in" ? within(args[0], term.ranges) : { op: term.op satisfies Operator, args },
      depth: 1 + parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
      size: parts.reduce((sum, { size }) => sum + size, 1),
    };
  }

  /** Puts a variable in the expression's place, and a second one to say whether it is defined. */
  private named({ bounds, partial }: Term, lowered: Lowered): Lowered {
    const { expr, depth, size } = lowered;
    if (!fitsVariable(bounds)) {
      if (depth <= Limit.WideDepth && size <= Limit.WideSize) return lowered;
      throw new InputError(
        "an expression is too deeply nested to keep whole, and its parts may pass 32 bits; give them variables of their own",
      );
    }
    if (!partial) return leaf(this.equalTo(expr, bounds));
    const isDefined = this.equalTo(apply("eq", expr, expr), [0, 1]);
    const value = this.equalTo(apply("if", isDefined, expr, bounds[0]), bounds);
    return { expr: apply("if", isDefined, value, apply("div", 0, 0)), depth: 2, size: 6 };
  }

  private equalTo(expr: Expr, bounds: Range): Expr {
    return this.introduce(bounds, (result) => ({ kind: "intension", predicate: apply("eq", result, expr) }));
  }
}

/** The operands of a whole chain, in order. A link is a step of it that nothing else uses. */
function operandsOf(term: Term, links: ReadonlySet<Term>): Term[] {
  const operands: Term[] = [];
  const pending = term.args.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!links.has(next)) operands.push(next);
    else for (const part of next.args.toReversed()) pending.push(part);
  }
  return operands;
}
