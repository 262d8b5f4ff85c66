import type { Cost } from "../../shared/model/cost.ts";
import { variable } from "../../shared/model/expression.ts";
import type { Objective } from "../../shared/model/model.ts";
import type { Var } from "../engine/variable.ts";
import { LongSum } from "../propagators/linear/long-sum.ts";
import { leastOf, type Term } from "../propagators/linear/terms.ts";
import { Interval } from "../propagators/predicates/interval.ts";
import { core, type Core } from "../propagators/predicates/normal-form.ts";
import { PredicateBounds } from "../propagators/predicates/predicate-bounds.ts";
import type { Cut } from "../search/problem.ts";
import { from } from "../search/cost/signed.ts";
import type { Compiler } from "./compiler.ts";
import { costParts } from "./cost-parts.ts";
import { linearise, type LinearForm } from "./expressions/linear-form.ts";
import { demandExact, fitsVariable, TooWide } from "./too-wide.ts";

/** Posts the propagator that will demand a cost below the best so far. */
export function compileObjective(compiler: Compiler, { sense, levels }: Objective): Cut {
  const costs = levels
    .map((level) => compiler.normalise(level))
    .map((level) => (sense === "minimize" ? level : core("sub", 0, level)));
  const linear = costs.length === 1 ? unlessTooWide(() => linearCut(compiler, costs[0])) : undefined;
  return linear ?? lexicographicCut(compiler, costs);
}

function linearCut(compiler: Compiler, cost: Core): Cut {
  const { store, configuration } = compiler;
  const form = linearise(compiler, cost);
  const { constant } = form;
  const isMetered = configuration.objective !== "descend";
  const terms = isMetered ? asOneTerm(compiler, form) : form.terms;
  const sum = new LongSum(store, compiler.alwaysTrue, terms, Infinity);
  const meter = terms.length === 1 ? { x: terms[0].x, sign: Math.sign(terms[0].coefficient) } : undefined;
  const metered = meter && terms === form.terms ? [{ x: meter.x, coefficient: meter.sign }] : form.terms;
  return {
    propagator: store.post(sum),
    slopes: new Map(form.terms.map(({ coefficient, x }) => [x, coefficient])),
    meter,
    parts:
      meter && configuration.objective === "cores" && configuration.learning === "on"
        ? costParts(compiler, metered)
        : undefined,
    claimAtLeast:
      meter && ((least) => from(meter, Math.ceil((least - constant) / Math.abs(terms[0].coefficient)))),
    demandBelow: ([best]) => void (sum.limit = best - constant - 1),
    leastCost: () =>
      terms.reduce((least, { coefficient, x }) => least + leastOf(store, coefficient, x), 0) + constant,
  };
}

/** A variable that is no less than the terms' total. A total that may pass 32 bits stays as it is. */
function asOneTerm(compiler: Compiler, { terms, least, greatest }: LinearForm): readonly Term[] {
  if (terms.length <= 1 || !fitsVariable(least, greatest)) return terms;
  const total = compiler.newUndecided([[least, greatest]]);
  compiler.post(
    new LongSum(compiler.store, compiler.alwaysTrue, [...terms, { coefficient: -1, x: total }], 0),
  );
  return [{ coefficient: 1, x: total }];
}

/** Serves a single level too, when a part of it is too wide for a variable. */
function lexicographicCut(compiler: Compiler, costs: readonly Core[]): Cut {
  const levels = costs.map((cost) => unlessTooWide(() => variable(compiler.variableFor(cost))) ?? cost);
  for (const level of levels) demandExact(compiler.boundsOf(level).magnitude);
  const interval = new Interval(compiler.store);
  const whole = new PredicateBounds(
    compiler.store,
    isBelow(
      levels,
      levels.map(() => Infinity),
    ),
  );
  return {
    propagator: compiler.store.post(whole),
    slopes: new Map<Var, number>(),
    demandBelow: (best) => void (whole.predicate = isBelow(levels, best)),
    leastCost: () => interval.of(levels[0] ?? 0).min,
  };
}

/** Split in halves, so that thousands of levels do not nest thousands deep. */
function isBelow(levels: readonly Core[], best: Cost): Core {
  if (levels.length <= 1) return levels.length === 0 ? 0 : core("le", levels[0], best[0] - 1);
  const middle = levels.length >> 1;
  const first = levels.slice(0, middle);
  const isNoWorse = first.map((level, i) => core("le", level, best[i]));
  const winsLater = isBelow(levels.slice(middle), best.slice(middle));
  return core("or", isBelow(first, best), { op: "and", args: [...isNoWorse, winsLater] });
}

function unlessTooWide<Value>(build: () => Value): Value | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof TooWide) return undefined;
    throw error;
  }
}
