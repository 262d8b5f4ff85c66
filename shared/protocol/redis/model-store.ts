import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { constants, gunzip, gzip } from "node:zlib";
import { ClusterError } from "./connection.ts";
import type { Store } from "./store.ts";

export function hashOf(encoded: Uint8Array): string {
  return createHash("sha256").update(encoded).digest("hex");
}

export function compress(encoded: Uint8Array): Promise<Buffer> {
  return promisify(gzip)(encoded, { level: constants.Z_BEST_SPEED });
}

/** The encoded model that has this hash. */
export async function fetchModel({ redis, keys }: Store, hash: string): Promise<Uint8Array> {
  const compressed = await redis.hgetBuffer(keys.model(hash), "data");
  if (!compressed) throw new ClusterError(`model ${hash} is gone from Redis`);
  const encoded = await promisify(gunzip)(compressed).catch(() => undefined);
  if (!encoded || hashOf(encoded) !== hash) throw new ClusterError(`model ${hash} is damaged in Redis`);
  return encoded;
}
