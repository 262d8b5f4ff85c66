import { runInNewContext } from "node:vm";

/** A text of up to this many characters is mostly read before a thread could start. */
export const SHORT_TEXT = 1 << 20;
/** A short text can still expand to millions of constraints or values, so the calling thread gives up after this long. */
const SHORT_READ_MS = 250;

/** A script's timeout is Node's only way to cut synchronous work short. */
export function unlessSlow<Value>(work: () => Value): Value | undefined {
  try {
    return runInNewContext("work()", { work }, { timeout: SHORT_READ_MS, displayErrors: false }) as Value;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}
