import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { valuesByIndex } from "../../../shared/model/named-values.ts";
import { MAX_VALUE } from "../../../shared/model/ranges.ts";
import type { Lineup } from "../../../shared/protocol/lineup.ts";
import type { Enumeration, Goal, RaceRequest } from "../../../shared/protocol/request.ts";
import type { LineupChoice } from "../../portfolio/choice.ts";
import { clockFrom, prepareRace, type Clock } from "../../race/preparation.ts";
import { shown } from "./option-rules.ts";
import type { RaceOptions, Targeting } from "./options.ts";
import type { Model } from "../../../shared/model/api/index.ts";
import { positionOf, subjectOf, type Subject } from "./subject.ts";

/** Where models and portfolios come from: in Node, from files too. */
export interface Sources {
  lineupOf(choice: LineupChoice): Promise<Lineup>;
  readonly readModel?: (file: string, signal?: AbortSignal) => Promise<ModelData>;
}

/** What a call asks for. It is taken down at once, so that later changes to the model do not reach the race. */
export class Order<Options extends RaceOptions & Targeting> {
  readonly options: Options;
  private readonly read: (signal?: AbortSignal) => Promise<ModelData> | ModelData;
  private readonly file?: string;
  private readonly model?: Model;

  constructor(
    readonly call: string,
    private readonly sources: Sources,
    model: unknown,
    options: Options,
    private readonly enumerationFor: (model: ModelData) => Enumeration | undefined = () => undefined,
  ) {
    const { readModel } = sources;
    this.options = { ...options };
    if (readModel && typeof model === "string") {
      this.file = model;
      this.read = (signal) => readModel(model, signal);
    } else {
      const subject = subjectOf(call, model, readModel ? "a Model or a file's path" : "a Model");
      this.model = subject.model;
      this.read = () => subject.data;
    }
  }

  startClock(): Clock {
    return clockFrom(Date.now(), this.options.timeLimit);
  }

  async prepare(clock: Clock, signal?: AbortSignal): Promise<{ subject: Subject; request: RaceRequest }> {
    const { file, model, enumerationFor } = this;
    const { config, portfolio, seed, failureLimit, target, gap, hint, robust, share } = this.options;
    const prepared = await prepareRace({
      file,
      choice: { configs: config === undefined ? undefined : [config].flat(), portfolio, seed },
      limits: { failureLimit, target, gap, share },
      clock,
      robust,
      signal,
      nameOf: (limit) => `${this.call}: ${limit}`,
      lineupOf: (choice) => this.sources.lineupOf(choice),
      readModel: () => this.read(signal),
      hintFor: (data) => hint && hintFor({ data, model }, hint),
      enumerationFor,
    });
    return { subject: { data: prepared.model, model }, request: prepared.request };
  }
}

function hintFor(subject: Subject, hint: NonNullable<RaceOptions["hint"]>): Goal["hint"] {
  const pairs =
    Symbol.iterator in hint
      ? Array.from(hint, (pair) => indexedPair(subject, pair))
      : [...valuesByIndex(subject.data, hint)];
  // What no variable can hold would wrap round in the search, and is of no use to it.
  return pairs.filter(([, value]) => Math.abs(value) <= MAX_VALUE);
}

function indexedPair(subject: Subject, pair: unknown): [number, number] {
  if (!Array.isArray(pair)) throw new InputError(`hint: expected [variable, value], not ${shown(pair)}`);
  const [given, value] = pair as unknown[];
  const index = positionOf(subject, "hint", given);
  if (index === undefined) throw new InputError("hint: only a variable can have a hint, not an expression");
  if (Number.isInteger(value) || typeof value === "boolean") return [index, Number(value)];
  const { name } = subject.data.variables[index];
  throw new InputError(`hint: "${name}" needs an integer, not ${shown(value)}`);
}
