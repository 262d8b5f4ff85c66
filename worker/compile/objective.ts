import type { Cost } from "../../shared/model/cost.ts";
import { variable } from "../../shared/model/expression.ts";
import type { Objective } from "../../shared/model/model.ts";
import type { Var } from "../engine/variable.ts";
import { LongSum } from "../propagators/linear/long-sum.ts";
import { leastOf } from "../propagators/linear/terms.ts";
import { Interval } from "../propagators/predicates/interval.ts";
import { core, type Core } from "../propagators/predicates/normal-form.ts";
import { PredicateBounds } from "../propagators/predicates/predicate-bounds.ts";
import type { Cut } from "../search/problem.ts";
import type { Compiler } from "./compiler.ts";
import { linearise } from "./expressions/linear-form.ts";
import { demandExact, TooWide } from "./too-wide.ts";

/** Posts the propagator that will demand a cost below the best so far. */
export function compileObjective(compiler: Compiler, { sense, levels }: Objective): Cut {
  const costs = levels
    .map((level) => compiler.normalise(level))
    .map((level) => (sense === "minimize" ? level : core("sub", 0, level)));
  const linear = costs.length === 1 ? unlessTooWide(() => linearCut(compiler, costs[0])) : undefined;
  return linear ?? lexicographicCut(compiler, costs);
}

/** The sum gets no variable, so it may pass 32 bits. */
function linearCut(compiler: Compiler, cost: Core): Cut {
  const { terms, constant } = linearise(compiler, cost);
  const { store } = compiler;
  const sum = new LongSum(store, compiler.alwaysTrue, terms, Infinity);
  return {
    propagator: store.post(sum),
    slopes: new Map(terms.map(({ coefficient, x }) => [x, coefficient])),
    demandBelow: ([best]) => void (sum.limit = best - constant - 1),
    leastCost: () =>
      terms.reduce((least, { coefficient, x }) => least + leastOf(store, coefficient, x), 0) + constant,
  };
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
