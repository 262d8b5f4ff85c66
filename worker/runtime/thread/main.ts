import { parentPort, workerData } from "node:worker_threads";
import { READER_ROLE } from "../../../shared/protocol/reading.ts";
import { Attention } from "./attention.ts";
import { ThreadHost } from "./thread-host.ts";

const port = parentPort;
if (!port) throw new Error("this script runs in a thread that a slot or a reader starts");

if (workerData === READER_ROLE) void import("./reader-host.ts").then(({ hostReader }) => hostReader(port));
else new ThreadHost(port, new Attention(workerData as SharedArrayBuffer)).listen();
