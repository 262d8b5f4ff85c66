import { isDefinition } from "../../../shared/model/api/internal.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { explainWith, type Explanation } from "../../explain/explanation.ts";
import { byRacing } from "../../explain/judge.ts";
import { assumptionBehind } from "../../race/assumption.ts";
import { inTime, resultOfNoRace, type Clock } from "../../race/preparation.ts";
import type { Racer } from "../../race/race.ts";
import { follow, type Audience } from "./following.ts";
import { checkOptions, type Rules } from "./option-rules.ts";
import {
  COUNT_RULES,
  EXPLAIN_RULES,
  SOLUTIONS_RULES,
  SOLVE_RULES,
  type CountOptions,
  type ExplainOptions,
  type RaceOptions,
  type SolutionsOptions,
  type SolveOptions,
} from "./options.ts";
import { resultWithoutValues } from "./reader.ts";
import { Order, type Sources } from "./request.ts";
import type { Count, Result, SolutionStream } from "./result.ts";
import { Stream } from "./stream.ts";
import type { Subject } from "./subject.ts";

/** What differs between Node and anywhere else. `Placement` is the options that say where a race runs. */
export interface Platform<Placement> extends Sources {
  readonly rules: Rules<Placement>;
  /** Only files give cause for a warning. */
  readonly warn?: (message: string) => void;
  /** Gives a racer for one race, which is closed after it. */
  openRacer(model: ModelData, placement: Placement, givenUp: AbortSignal): Promise<Racer>;
}

/** The calls that both entry points offer. */
export class Solver<Placement> {
  constructor(private readonly platform: Platform<Placement>) {}

  async solve(model: unknown, options: SolveOptions & Placement): Promise<Result> {
    checkOptions("solve", options, { ...SOLVE_RULES, ...this.platform.rules });
    const { signal, onSolution } = options;
    return this.race(new Order("solve", this.platform, model, options), { signal, onSolution });
  }

  solutions(model: unknown, options: SolutionsOptions & Placement): SolutionStream {
    checkOptions("solutions", options, { ...SOLUTIONS_RULES, ...this.platform.rules });
    const { all, limit, signal } = options;
    for (const name of ["target", "gap"] as const)
      if (all && options[name] !== undefined)
        throw new InputError(`solutions: ${name} cannot go with all, which ignores the objective`);
    const order = new Order("solutions", this.platform, model, options, ({ objective }) =>
      all || !objective ? { deliver: true, limit } : undefined,
    );
    return new Stream((audience) => this.race(order, audience), signal, limit);
  }

  async count(model: unknown, options: CountOptions & Placement): Promise<Count> {
    checkOptions("countSolutions", options, { ...COUNT_RULES, ...this.platform.rules });
    const { limit, signal } = options;
    const order = new Order("countSolutions", this.platform, model, options, () => ({
      deliver: false,
      limit,
    }));
    const { solutionCount, complete, winner, stats, attempts } = await this.race(order, { signal });
    return { count: solutionCount, complete, ...(winner !== undefined && { winner }), stats, attempts };
  }

  async explain(model: unknown, options: ExplainOptions & Placement): Promise<Explanation> {
    checkOptions("explain", options, { ...EXPLAIN_RULES, ...this.platform.rules });
    const { signal } = options;
    const order = new Order("explain", this.platform, model, options);
    const explanation = await this.withRacer(
      order,
      order.startClock(),
      signal,
      async (racer, subject, request) => {
        const { data, model: built } = subject;
        const found = await explainWith(
          data,
          byRacing(racer, request, signal),
          built && ((each) => isDefinition(built, each)),
        );
        const assumption = assumptionBehind(data, found);
        if (assumption) this.platform.warn?.(assumption);
        return found;
      },
    );
    return explanation ?? { status: "UNKNOWN" };
  }

  private async race(order: Order<RaceOptions & Placement>, audience: Audience): Promise<Result> {
    const clock = order.startClock();
    const result = await this.withRacer(order, clock, audience.signal, (racer, subject, request) =>
      follow(subject, (observer) => racer.start(subject.data, request, observer), {
        ...audience,
        onWarning: this.platform.warn,
      }),
    );
    return result ?? resultWithoutValues(resultOfNoRace(clock));
  }

  /** Gives nothing if the signal or the deadline comes before the racer is ready. */
  private async withRacer<Value>(
    order: Order<RaceOptions & Placement>,
    clock: Clock,
    signal: AbortSignal | undefined,
    use: (racer: Racer, subject: Subject, request: RaceRequest) => Promise<Value>,
  ): Promise<Value | undefined> {
    let opening: Promise<Racer> | undefined;
    const ready = await inTime(clock, signal, async (givenUp) => {
      const { subject, request } = await order.prepare(clock, givenUp);
      givenUp.throwIfAborted();
      opening = this.platform.openRacer(subject.data, order.options, givenUp);
      return { subject, request, racer: await opening };
    });
    if (!ready) {
      // A racer that opens after all must not keep the process alive, and its failure is of no interest now.
      opening?.then((racer) => racer.close()).catch(() => {});
      return undefined;
    }
    const { subject, request, racer } = ready;
    try {
      return await use(racer, subject, request);
    } finally {
      await racer.close();
    }
  }
}
