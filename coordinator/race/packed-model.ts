import type { ModelData } from "../../shared/model/model.ts";
import { encodeModel } from "../../shared/protocol/codec/model-codec.ts";
import { outlineOf, type Outline } from "../../shared/protocol/result.ts";

/** All that a race needs of a model. One serves any number of races. */
export interface PackedModel {
  readonly outline: Outline;
  readonly encoded: Uint8Array;
}

export function packModel(model: ModelData, options?: { shared: boolean }): PackedModel {
  return { outline: outlineOf(model), encoded: encodeModel(model, options) };
}
