import { constants } from "node:os";

/** A launcher such as npm passes on a Ctrl-C that we get directly too, so a quick second signal is an echo. */
const ECHO_MS = 1000;

/** Aborts at the first SIGINT or SIGTERM. If the process has still not ended, a later one ends it. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ["SIGINT", "SIGTERM"] as const)
    process.on(name, () => {
      firstAt ??= Date.now();
      if (Date.now() - firstAt > ECHO_MS) process.exit(128 + constants.signals[name]);
      controller.abort();
    });
  return controller.signal;
}
