import type { ModelData } from "../model/model.ts";
import { inFile } from "./blame.ts";
import { nameOf, textOf, type ReadOptions } from "./input/source.ts";
import { ModelReader } from "./model-reader.ts";

export { readAssignment, type GivenAssignment } from "./assignment.ts";
export { writeInstantiation } from "./xcsp3/instantiation.ts";

/** Reads a model from a path, or from standard input for `-`. Its content tells its format and compression. */
export async function readModel(source: string, options: ReadOptions = {}): Promise<ModelData> {
  const reader = new ModelReader(options.onWarning);
  try {
    for await (const text of textOf(source, options)) reader.write(text);
    return reader.end();
  } catch (error) {
    throw inFile(error, nameOf(source));
  }
}

/** Reads a model from its text. `file` is what messages call it. */
export function readModelText(text: string, file?: string): ModelData {
  const reader = new ModelReader();
  try {
    reader.write(text);
    return reader.end();
  } catch (error) {
    throw inFile(error, file);
  }
}
