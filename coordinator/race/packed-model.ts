import type { Custom } from "../../shared/model/constraint.ts";
import { isCustom } from "../../shared/model/custom/code.ts";
import type { ModelData } from "../../shared/model/model.ts";
import { encodeModel } from "../../shared/protocol/codec/model-codec.ts";
import { outlineOf, type Outline } from "../../shared/protocol/result.ts";

/** All that a race needs of a model. One serves any number of races. */
export interface PackedModel {
  readonly outline: Outline;
  readonly encoded: Uint8Array;
  /** An outline may leave variables out, and lessons speak of them all. */
  readonly variableCount: number;
  /** Encoded bytes never name code, so these travel beside them, and only to this process's threads. */
  readonly custom?: readonly Custom[];
}

export function packModel(model: ModelData, options?: { shared: boolean }): PackedModel {
  const variableCount = model.variables.length;
  return { outline: outlineOf(model), encoded: encodeModel(model, options), variableCount };
}

/** For a model that may name modules, but holds no closures. */
export function packForThreads(model: ModelData): PackedModel {
  const custom = model.constraints.filter(isCustom);
  if (custom.length === 0) return packModel(model, { shared: true });
  const constraints = model.constraints.filter((constraint) => !isCustom(constraint));
  return { ...packModel({ ...model, constraints }, { shared: true }), custom };
}
