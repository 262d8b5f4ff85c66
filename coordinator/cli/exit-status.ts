import { InputError } from "../../shared/model/input-error.ts";
import { outliveReader, OutputClosed, printError } from "./output/streams.ts";

const enum ExitStatus {
  Success = 0,
  Failure = 1,
  BadInput = 2,
}

/** Runs a program's work, reports what it throws, and gives the status to exit with. */
export async function exitStatusOf(work: () => Promise<unknown>): Promise<number> {
  // Progress bars and threads write there by themselves.
  outliveReader(process.stderr);
  try {
    await work();
    return Number(process.exitCode ?? ExitStatus.Success);
  } catch (error) {
    return report(error);
  }
}

async function report(error: unknown): Promise<ExitStatus> {
  // Whoever reads our output, such as `head`, has seen enough.
  if (error instanceof OutputClosed) return ExitStatus.Success;
  const text =
    error instanceof Error ? (process.env.MISTRAL_DEBUG && error.stack) || error.message : String(error);
  await printError(error instanceof InputError && error.place.file !== undefined ? text : `mistral: ${text}`);
  return error instanceof InputError ? ExitStatus.BadInput : ExitStatus.Failure;
}
