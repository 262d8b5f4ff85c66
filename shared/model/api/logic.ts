import { Call } from "./call.ts";
import { BoolExpr, IntExpr, type IntLike } from "./expressions.ts";
import { allOf, anyOf, combine, type Term } from "./terms/term.ts";

/** Constraints as separate arguments, or as one array. */
type Tests = readonly BoolExpr[] | [readonly BoolExpr[]];

function testsOf(callee: string, given: Tests): Term[] {
  const call = new Call(callee);
  return call.list(
    given.length === 1 && Array.isArray(given[0]) ? given[0] : given,
    "constraints",
    call.test,
  );
}

/** All of the constraints hold. True of none. */
export function and(...constraints: Tests): BoolExpr {
  return new BoolExpr(allOf(testsOf("and", constraints)));
}

/** At least one of the constraints holds. False of none. */
export function or(...constraints: Tests): BoolExpr {
  return new BoolExpr(anyOf(testsOf("or", constraints)));
}

/** The constraint does not hold. */
export function not(constraint: BoolExpr): BoolExpr {
  return new BoolExpr(combine("not", new Call("not").test(constraint, "the argument")));
}

/** Where the premise holds, so does the conclusion. */
export function implies(premise: BoolExpr, conclusion: BoolExpr): BoolExpr {
  const call = new Call("implies");
  return new BoolExpr(combine("imp", call.test(premise, "premise"), call.test(conclusion, "conclusion")));
}

/** `condition ? whenTrue : whenFalse` */
export function ifThenElse(condition: BoolExpr, whenTrue: IntLike, whenFalse: IntLike): IntExpr {
  const call = new Call("ifThenElse");
  const test = call.test(condition, "condition");
  return new IntExpr(
    combine("if", test, call.operand(whenTrue, "whenTrue"), call.operand(whenFalse, "whenFalse")),
  );
}
