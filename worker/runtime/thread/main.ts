import { parentPort, workerData } from "node:worker_threads";
import { Attention } from "./attention.ts";
import { ThreadHost } from "./thread-host.ts";

if (!parentPort) throw new Error("this script runs in a thread that a slot starts");
new ThreadHost(parentPort, new Attention(workerData as SharedArrayBuffer)).listen();
