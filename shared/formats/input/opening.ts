import { constants, createReadStream, openSync, statSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";

/**
 * A pipe, as in `<(command)`, is read like a socket. Read like a file, one that stalls would block a thread of
 * Node's own, and the process could not exit. Only Linux is known to tell reliably when such a pipe has ended.
 */
export function openFile(path: string, chunkBytes: number): Readable {
  if (process.platform !== "linux" || !statSync(path).isFIFO())
    return createReadStream(path, { highWaterMark: chunkBytes });
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}
