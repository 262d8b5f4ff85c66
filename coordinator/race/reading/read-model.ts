import { inFile } from "../../../shared/formats/blame.ts";
import { nameOf, textOf, type ReadOptions } from "../../../shared/formats/input/source.ts";
import { ModelReader } from "../../../shared/formats/model-reader.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { unpackModel } from "../packed-model.ts";
import { inSlices } from "../slices.ts";
import { ReaderThread } from "./reader-thread.ts";
import { SHORT_TEXT, unlessSlow } from "./unless-slow.ts";

/** Reads a model as `readModel` does, but never holds the calling thread for long, whatever the file holds. */
export async function readModelInterruptibly(
  source: string,
  options: ReadOptions,
  script = new URL("thread.cjs", import.meta.url),
): Promise<ModelData> {
  const unread: string[] = [];
  let length = 0;
  let thread: ReaderThread | undefined;
  let encoded: Uint8Array;
  try {
    for await (const text of textOf(source, options)) {
      unread.push(text);
      length += text.length;
      if (length > SHORT_TEXT) await (thread ??= new ReaderThread(script, options)).write(unread.splice(0));
    }
    const model = thread ? undefined : readIfQuick(unread, options);
    if (model) return model;
    thread ??= new ReaderThread(script, options);
    await thread.write(unread);
    encoded = await thread.end();
  } catch (error) {
    throw inFile(error, nameOf(source));
  } finally {
    thread?.close();
  }
  return inSlices(unpackModel(encoded), options.signal);
}

function readIfQuick(pieces: readonly string[], { onWarning }: ReadOptions): ModelData | undefined {
  const warnings: string[] = [];
  const read = (): ModelData => {
    const reader = new ModelReader((message) => warnings.push(message));
    for (const piece of pieces) reader.write(piece);
    return reader.end();
  };
  const model = unlessSlow(read);
  if (model) for (const message of warnings) onWarning?.(message);
  return model;
}
