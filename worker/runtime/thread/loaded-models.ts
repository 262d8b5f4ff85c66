import type { Custom } from "../../../shared/model/constraint.ts";
import { CodeFailure, importAll } from "../../../shared/model/custom/code.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { StreamedModel } from "../../../shared/model/model.ts";
import { streamModel } from "../../../shared/protocol/codec/model-codec.ts";

/** A thread's models. Each is decoded at first use, so that what is wrong with it is met by an attempt. */
export class LoadedModels {
  isImporting = false;
  private readonly models = new Map<string, () => StreamedModel>();

  constructor(private readonly onImported: () => void) {}

  load(key: string, encoded: Uint8Array, custom?: readonly Custom[]): void {
    if (custom) void this.loadWithCode(key, encoded, custom);
    else this.models.set(key, () => streamModel(encoded));
  }

  unload(key: string): void {
    this.models.delete(key);
  }

  at(key: string): StreamedModel {
    const model = this.models.get(key)?.();
    if (!model) throw new Error(`the model ${key} is not loaded`);
    this.models.set(key, () => model);
    return model;
  }

  private async loadWithCode(key: string, encoded: Uint8Array, custom: readonly Custom[]): Promise<void> {
    this.isImporting = true;
    try {
      const imported = await importAll(custom);
      this.models.set(key, () => {
        const model = streamModel(encoded);
        return { ...model, constraints: [...model.constraints, ...imported] };
      });
    } catch (error) {
      this.models.set(key, () => {
        throw error instanceof InputError ? error : new CodeFailure(error);
      });
    }
    this.isImporting = false;
    this.onImported();
  }
}
