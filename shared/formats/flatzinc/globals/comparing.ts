import type { Call, Predicates } from "../predicate.ts";
import { flag } from "./arguments.ts";

export const COMPARING: Predicates = {
  mistral_all_different: {
    arity: 2,
    translate: (call) =>
      call.post({ kind: "allDifferent", list: call.exprs(0), except: call.listed(call.set(1)) }),
  },
  mistral_all_equal: {
    arity: 1,
    translate: (call) => call.post({ kind: "allEqual", list: call.exprs(0), except: [] }),
  },
  mistral_increasing: { arity: 2, translate: increasing },
  mistral_lex: { arity: 3, translate: lex },
  mistral_precedence: { arity: 2, translate: precedence },
};

function increasing(call: Call): void {
  const list = call.exprs(0);
  call.post({ kind: "ordered", list, lengths: list.slice(1).map(() => 0), op: flag(call, 1) ? "lt" : "le" });
}

/** When one list is a prefix of the other, the shorter comes first. */
function lex(call: Call): void {
  const [first, second] = [call.exprs(0), call.exprs(1)];
  const common = Math.min(first.length, second.length);
  const strict = first.length === second.length ? flag(call, 2) : first.length > second.length;
  call.post({ kind: "lex", lists: [first.slice(0, common), second.slice(0, common)], strict });
}

function precedence(call: Call): void {
  const values = call.ints(1);
  if (new Set(values).size < values.length) call.fail("the values must all differ");
  call.post({ kind: "precedence", list: call.exprs(0), values, covered: false });
}
