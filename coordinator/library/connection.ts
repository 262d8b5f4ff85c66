import { InputError } from "../../shared/model/input-error.ts";
import type { ModelData } from "../../shared/model/model.ts";
import { outlineOf } from "../../shared/protocol/result.ts";
import type { Cluster } from "../race/cluster/cluster.ts";
import { inTime, resultOfNoRace } from "../race/preparation.ts";
import type { ClusterClient, SubmitOptions, WaitOptions, WatchOptions } from "./cluster-client.ts";
import { NODE, refuseToSend, warn } from "./node-platform.ts";
import { follow, type Audience } from "./portable/following.ts";
import {
  checkOptions,
  integer,
  isObject,
  SECONDS,
  shown,
  TEXT,
  type Rules,
} from "./portable/option-rules.ts";
import { RACE_RULES, SOLVE_RULES } from "./portable/options.ts";
import { resultWithoutValues } from "./portable/reader.ts";
import { Order } from "./portable/request.ts";
import type { Result, SolutionStream } from "./portable/result.ts";
import { Stream } from "./portable/stream.ts";
import { subjectOf, type Subject } from "./portable/subject.ts";

const { signal, target, gap, onSolution } = SOLVE_RULES;
const SUBMIT_RULES: Rules<SubmitOptions> = {
  ...RACE_RULES,
  target,
  gap,
  id: TEXT,
  priority: integer(),
  keep: SECONDS,
};
const WATCH_RULES: Rules<WatchOptions> = { signal, model: { takes: "a Model", accepts: isObject } };
const WAIT_RULES: Rules<WaitOptions> = { ...WATCH_RULES, onSolution };

/** The client that users hold, over the one that the command line uses too. */
export class Connection implements ClusterClient {
  constructor(private readonly cluster: Cluster) {}

  async submit(model: unknown, options: SubmitOptions = {}): Promise<string> {
    checkOptions("submit", options, SUBMIT_RULES);
    const { id, priority, keep } = options;
    const order = new Order("submit", NODE, model, options);
    const { subject, request } = await order.prepare(order.startClock());
    refuseToSend(subject.data);
    return this.cluster.submit(subject.data, request, { id, priority, keepSeconds: keep });
  }

  async wait(id: string, options: WaitOptions = {}): Promise<Result> {
    checkOptions("wait", options, WAIT_RULES);
    return this.join(checkedId("wait", id), options.model && subjectOf("wait", options.model), options);
  }

  watch(id: string, options: WatchOptions = {}): SolutionStream {
    checkOptions("watch", options, WATCH_RULES);
    checkedId("watch", id);
    const given = options.model && subjectOf("watch", options.model);
    return new Stream((audience) => this.join(id, given, audience), options.signal);
  }

  async cancel(id: string): Promise<void> {
    await this.cluster.cancel(checkedId("cancel", id));
  }

  close(): Promise<void> {
    return this.cluster.close();
  }

  private async join(id: string, given: Subject | undefined, audience: Audience): Promise<Result> {
    const startedAt = Date.now();
    const recalled = await inTime({}, audience.signal, (givenUp) => this.cluster.recall(id, givenUp));
    if (!recalled) return resultWithoutValues(resultOfNoRace({ startedAt }));
    const { model: data } = recalled;
    if (given && !startsWithVariablesOf(data, given.data))
      throw new InputError(`race ${id} is on another model than the one given`);
    const leaving = new AbortController();
    return follow(
      { data, model: given?.model },
      (observer) => ({
        result: this.cluster.wait(id, data, { ...observer, onNotice: warn }, leaving.signal),
        cancel: () => leaving.abort(),
      }),
      { ...audience, onWarning: warn },
    );
  }
}

function checkedId(call: string, id: unknown): string {
  if (typeof id === "string") return id;
  throw new InputError(`${call}: expected a race's id, not ${shown(id)}`);
}

/** The model may have grown since it was submitted. */
function startsWithVariablesOf(submitted: ModelData, { variables }: ModelData): boolean {
  return outlineOf(submitted).variables.every(({ name }, index) => variables[index]?.name === name);
}
