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
    const isLarge = model.constraints.length >= LARGE_MODEL;
    return racer.start(model, this.request, isLarge ? collectingOnce(observer) : observer);
  }
}

/** A large model is packed in slices, and is garbage only once its race shows progress. */
function collectingOnce(observer: RaceObserver): RaceObserver {
  let hasCollected = false;
  return {
    ...observer,
    onProgress(standing) {
      if (!hasCollected) collectGarbage();
      hasCollected = true;
      observer.onProgress?.(standing);
    },
  };
}

/** This thread only waits from here on, so V8 would otherwise sit on that memory while the attempts need it. */
function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
}
