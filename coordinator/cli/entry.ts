import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { ModelData } from "../../shared/model/model.ts";
import type { RaceRequest } from "../../shared/protocol/request.ts";
import { outlineOf, type Outline } from "../../shared/protocol/result.ts";
import type { Race, RaceObserver, Racer } from "../race/race.ts";

/** From this many constraints on, the objects that a model was read into are worth a collection of their own. */
const LARGE_MODEL = 100_000;

/** A model on its way into a race. Once the race has its own copy, only the outline is kept. */
export class Entry {
  readonly outline: Outline;
  private model: ModelData | undefined;

  constructor(
    model: ModelData,
    readonly request: RaceRequest,
  ) {
    this.model = model;
    this.outline = outlineOf(model);
  }

  start(racer: Pick<Racer, "start">, observer: RaceObserver): Race {
    const { model } = this;
    if (!model) throw new Error("the race has already started");
    this.model = undefined;
    if (model.constraints.length >= LARGE_MODEL) setImmediate(collectGarbage);
    return racer.start(model, this.request, observer);
  }
}

/** This thread only waits from here on, so V8 would otherwise sit on that memory while the attempts need it. */
function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
}
