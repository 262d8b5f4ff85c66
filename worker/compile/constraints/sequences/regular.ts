import type { Regular } from "../../../../shared/model/constraint.ts";
import { rangesOf, type Ranges } from "../../../../shared/model/ranges.ts";
import { negation, type Literal, type Var } from "../../../engine/variable.ts";
import { automatonOf, unfold, type Automaton } from "../../../propagators/sequences/layered-graph.ts";
import { LayeredPaths, NodeMarks } from "../../../propagators/sequences/layered-paths.ts";
import { PathCut } from "../../../propagators/sequences/path-cut.ts";
import type { Compiler } from "../../compiler.ts";
import { disjunction } from "../../expressions/disjunction.ts";

export function compileRegular(compiler: Compiler, constraint: Regular): void {
  const { list, stateCount, transitions, start, finals } = constraint;
  const { store } = compiler;
  const scope = compiler.distinctVariables(list);
  if (scope.length === 0) return compiler.assert(finals.includes(start));
  const automaton = compiler.shared(transitions, stateCount, () => automatonOf(stateCount, transitions));
  const alphabet = compiler.shared(automaton, alphabetOf, () => alphabetOf(transitions));
  for (const x of scope) compiler.restrict(x, alphabet);
  if (compiler.isContradictory) return;
  if (!scope.every((x) => compiler.giveBits(x)))
    return postReachability(compiler, scope, automaton, constraint);
  const key = `${start} to ${finals.join()} on ${scope.map((x) => store.layoutOf(x)).join()}`;
  const labelOf = (layer: number, value: number): number => store.positionOf(scope[layer], value);
  const graph = compiler.shared(automaton, key, () =>
    unfold(automaton, { length: scope.length, start, finals, labelOf }),
  );
  const marks = compiler.shared(graph, NodeMarks, () => new NodeMarks(graph));
  const mostWords = scope.reduce((most, x) => Math.max(most, store.wordCount(x)), 0);
  const cut = compiler.shared(graph, PathCut, () => new PathCut(graph, mostWords));
  compiler.post(new LayeredPaths(store, scope, graph, marks, cut));
}

function alphabetOf(transitions: Int32Array): Ranges {
  const values = new Set<number>();
  for (let at = 1; at < transitions.length; at += 3) values.add(transitions[at]);
  return rangesOf(values);
}

/** For an alphabet too large for bits: a literal for each state that a prefix may reach, which that prefix determines. */
function postReachability(
  compiler: Compiler,
  scope: readonly Var[],
  { moves }: Automaton,
  { start, finals }: Regular,
): void {
  let reached = new Map<number, Literal>([[start, compiler.alwaysTrue]]);
  for (const x of scope) {
    const ways = new Map<number, Literal[]>();
    for (const [state, isReached] of reached) {
      for (let at = moves.starts[state]; at < moves.starts[state + 1]; at += 2) {
        const obstacles = [isReached, compiler.atoms.equal(x, moves.items[at])].map(negation);
        const next = moves.items[at + 1];
        if (!ways.has(next)) ways.set(next, []);
        ways.get(next)?.push(negation(disjunction(compiler, obstacles)));
      }
    }
    reached = new Map([...ways].map(([state, each]) => [state, disjunction(compiler, each)]));
  }
  compiler.addClause(finals.flatMap((state) => reached.get(state) ?? []));
}
