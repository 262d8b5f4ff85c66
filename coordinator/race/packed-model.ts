import type { Custom } from "../../shared/model/constraint.ts";
import { isCustom } from "../../shared/model/custom/code.ts";
import type { ModelData } from "../../shared/model/model.ts";
import type { Steps } from "../../shared/model/steps.ts";
import { decodeInSteps, encodeInSteps } from "../../shared/protocol/codec/model-codec.ts";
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

/** The bytes that models were unpacked from, so that none is encoded twice. */
const encodings = new WeakMap<ModelData, Uint8Array>();

/** Takes an encoding that lies in shared memory. */
export function* unpackModel(encoded: Uint8Array): Steps<ModelData> {
  const model = yield* decodeInSteps(encoded);
  encodings.set(model, encoded);
  return model;
}

export function* packModel(model: ModelData, options?: { shared: boolean }): Steps<PackedModel> {
  const encoded = encodings.get(model) ?? (yield* encodeInSteps(model, options));
  return { outline: outlineOf(model), encoded, variableCount: model.variables.length };
}

/** For a model that may name modules, but holds no closures. */
export function* packForThreads(model: ModelData): Steps<PackedModel> {
  const custom = model.constraints.filter(isCustom);
  if (custom.length === 0) return yield* packModel(model, { shared: true });
  const constraints = model.constraints.filter((constraint) => !isCustom(constraint));
  return { ...(yield* packModel({ ...model, constraints }, { shared: true })), custom };
}
