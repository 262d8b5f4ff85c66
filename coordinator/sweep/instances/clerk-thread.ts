import { parentPort } from "node:worker_threads";
import type { Reply, Request } from "./clerk.ts";
import { ERRANDS } from "./errands.ts";

const port = parentPort;
if (!port) throw new Error("this script runs in a thread that a sweep starts");

port.on("message", ({ name, input }: Request) => {
  ERRANDS[name](input as never).then(
    (output) => port.postMessage({ output } satisfies Reply),
    (error: Error) => port.postMessage({ failure: error.message } satisfies Reply),
  );
});
