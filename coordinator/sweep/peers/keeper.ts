/**
 * A process that stands between a sweep and one run of a peer. As the peer is its only child, the system's figure
 * for its children is the peer's CPU time. And when the sweep goes, even by SIGKILL, it ends the peer.
 */
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { decompressed, isCompressed } from "../../../shared/formats/input/decompression.ts";
import { fillCommand } from "./command.ts";
import type { KeeperReply, PeerOrder } from "./messages.ts";
import { supervise } from "./supervision.ts";

async function keep({ command, file, seed, settings, shape }: PeerOrder): Promise<KeeperReply> {
  try {
    return await supervise(fillCommand(command, await unpacked(file), seed), settings, shape);
  } catch (error) {
    const { syscall, code, message } = error as NodeJS.ErrnoException;
    return {
      failure: syscall?.startsWith("spawn") ? `"${command[0]}" cannot be started (${code})` : message,
    };
  }
}

async function unpacked(file: string): Promise<string> {
  if (!(await isCompressed(createReadStream(file)))) return file;
  const folder = mkdtempSync(join(tmpdir(), "mistral-peer-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const copy = join(folder, basename(file).replace(/(?<=.)\.(gz|bz2|xz|lzma)$/i, ""));
  await pipeline(decompressed(createReadStream(file)), createWriteStream(copy));
  return copy;
}

for (const event of ["disconnect", "SIGTERM", "SIGINT"]) process.on(event, () => process.exit());
process.once("message", (order: PeerOrder) => {
  void keep(order).then((reply) => process.send?.(reply, () => process.exit()));
});
