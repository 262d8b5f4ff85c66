import type { ModelData } from "../model/model.ts";
import { inFile } from "./blame.ts";
import { xcspDocument } from "./document.ts";
import { Draft } from "./draft.ts";
import { nameOf, textOf, type ReadOptions } from "./input/source.ts";
import { XmlStream } from "./xml/stream.ts";

export { readAssignment, type GivenAssignment } from "./assignment.ts";
export { writeInstantiation } from "./xcsp3/instantiation.ts";

/** Reads a model from a path, or from standard input for `-`. Its content tells its format and compression. */
export async function readModel(source: string, options: ReadOptions = {}): Promise<ModelData> {
  const draft = new Draft();
  const stream = new XmlStream(xcspDocument(draft));
  try {
    for await (const text of textOf(source, options)) stream.write(text);
    stream.end();
  } catch (error) {
    throw inFile(error, nameOf(source));
  }
  return draft.finish();
}

/** Reads a model from its text. `file` is what messages call it. */
export function readModelText(text: string, file?: string): ModelData {
  const draft = new Draft();
  const stream = new XmlStream(xcspDocument(draft));
  try {
    stream.write(text);
    stream.end();
  } catch (error) {
    throw inFile(error, file);
  }
  return draft.finish();
}
