import { complementOf, includes, intersectionOf, sizeOf, type Ranges } from "../../../shared/model/ranges.ts";
import { setBit } from "../../engine/bits.ts";
import { literal, negation, variableOf, type Literal, type Var } from "../../engine/variable.ts";
import { MemberLiteral } from "../../propagators/logic/member-literal.ts";
import { Parity } from "../../propagators/logic/parity.ts";
import type { Core } from "../../propagators/predicates/normal-form.ts";
import { negatedOffer } from "../atoms.ts";
import type { Compiler } from "../compiler.ts";
import { isTruthValued } from "./connectives.ts";
import { disjunction } from "./disjunction.ts";
import { linearise } from "./linear-form.ts";
import { literalForAtMostZero, literalForZero } from "./linear.ts";
import { asUnaryTest } from "./whole.ts";

/** Reifies a predicate. */
export function literalFor(compiler: Compiler, predicate: Core, offered?: Literal): Literal {
  if (typeof predicate === "number")
    return predicate === 1 ? compiler.alwaysTrue : negation(compiler.alwaysTrue);
  if (predicate.op === "var") return literal(predicate.index as Var);
  const opposed = negatedOffer(offered);
  if (predicate.op === "not") return negation(literalFor(compiler, predicate.args[0], opposed));
  const unary = asUnaryTest(compiler, predicate);
  if (unary) return membership(compiler, unary.x, unary.allowed, offered);

  const [left, right] = predicate.args;
  const parts = (): Literal[] => predicate.args.map((part) => literalFor(compiler, part));
  switch (predicate.op) {
    case "in":
      return membership(compiler, compiler.variableFor(left), predicate.ranges, offered);
    case "le":
      return literalForAtMostZero(compiler, linearise(compiler, left, right), offered);
    case "eq":
      if (isEquivalence(compiler, left, right)) return negation(parity(compiler, parts(), opposed));
      return literalForZero(compiler, linearise(compiler, left, right), offered);
    case "or":
      return disjunction(compiler, parts(), offered);
    case "and":
      return negation(disjunction(compiler, parts().map(negation), opposed));
    case "xor":
      return parity(compiler, parts(), offered);
    default:
      throw new Error(`"${predicate.op}" is not a test`);
  }
}

export function isEquivalence({ store }: Compiler, left: Core, right: Core): boolean {
  return isTruthValued(store, left) && isTruthValued(store, right);
}

/** The literal for `x ∈ ranges`. */
export function membership(compiler: Compiler, x: Var, ranges: Ranges, offered?: Literal): Literal {
  const { store, atoms } = compiler;
  const domain = store.rangesOf(x);
  const inside = intersectionOf(domain, ranges);
  const outside = intersectionOf(domain, complementOf(ranges, store.min(x), store.max(x)));
  if (inside.length === 0 || outside.length === 0)
    return inside.length > 0 ? compiler.alwaysTrue : negation(compiler.alwaysTrue);
  if (sizeOf(inside) === 1) return atoms.equal(x, inside[0][0], offered);
  if (sizeOf(outside) === 1) return negation(atoms.equal(x, outside[0][0], negatedOffer(offered)));
  if (inside[0][0] > outside[outside.length - 1][1]) return atoms.atLeast(x, inside[0][0], offered);
  if (outside[0][0] > inside[inside.length - 1][1]) return atoms.atMost(x, outside[0][0] - 1, offered);
  if (!store.hasBits(x)) {
    const misses = inside.map(([min, max]) =>
      disjunction(compiler, [atoms.atMost(x, min - 1), atoms.atLeast(x, max + 1)]),
    );
    return disjunction(compiler, misses.map(negation), offered);
  }
  return compiler.shared(membership, `${x}:${inside.join()}`, () => {
    const members = new Int32Array(store.wordCount(x));
    for (let position = 0; position < store.positionCount(x); position++) {
      if (includes(inside, store.valueAt(x, position))) setBit(members, 0, position);
    }
    const truth = offered ?? compiler.newLiteral([x]);
    compiler.post(new MemberLiteral(truth, x, members));
    return truth;
  });
}

function parity(compiler: Compiler, literals: readonly Literal[], offered?: Literal): Literal {
  if (literals.length === 1) return literals[0];
  return compiler.shared(parity, literals.toSorted((a, b) => a - b).join(), () => {
    const truth = offered ?? compiler.newLiteral(literals.map(variableOf));
    compiler.post(new Parity([...literals, negation(truth)]));
    return truth;
  });
}
