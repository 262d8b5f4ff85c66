import { parseAssignment, type GivenAssignment } from "../../../shared/formats/assignment.ts";
import { inFile } from "../../../shared/formats/blame.ts";
import { nameOf, wholeTextOf } from "../../../shared/formats/input/source.ts";
import { LIMITS } from "../../../shared/formats/limits.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { endsStep, type Steps } from "../../../shared/model/steps.ts";
import type { Goal } from "../../../shared/protocol/request.ts";
import { packForThreads } from "../packed-model.ts";
import { inSlices } from "../slices.ts";
import { ReaderThread } from "./reader-thread.ts";
import { SHORT_TEXT, unlessSlow } from "./unless-slow.ts";

/** Reads the values that a file gives, and never holds the calling thread for long. */
export async function readHint(
  model: ModelData,
  source: string,
  signal?: AbortSignal,
  script = new URL("thread.cjs", import.meta.url),
): Promise<Goal["hint"]> {
  let thread: ReaderThread | undefined;
  try {
    const text = await wholeTextOf(source, { maxBytes: LIMITS.document, signal });
    let given = text.length > SHORT_TEXT ? undefined : unlessSlow(() => parseAssignment(model, text));
    if (!given) {
      const { encoded } = await inSlices(packForThreads(model), signal);
      thread = new ReaderThread(script, { signal });
      given = await thread.readAssignment(encoded, text);
    }
    return await inSlices(pairsOf(given), signal);
  } catch (error) {
    throw inFile(error, nameOf(source));
  } finally {
    thread?.close();
  }
}

function* pairsOf({ values, missing }: GivenAssignment): Steps<Goal["hint"]> {
  const isMissing = new Uint8Array(values.length);
  for (const variable of missing) isMissing[variable] = 1;
  const pairs: [variable: number, value: number][] = [];
  for (let variable = 0; variable < values.length; variable++) {
    if (!isMissing[variable]) pairs.push([variable, values[variable]]);
    if (endsStep(variable)) yield;
  }
  return pairs;
}
