import { randomUUID } from "node:crypto";
import { inject } from "vitest";
import { connect } from "../../shared/protocol/redis/connection.ts";

/** A cluster of a test's own in the suite's Redis, which may be somebody's and is never flushed. */
export function newAddress() {
  return { url: inject("redisUrl"), prefix: `test-${randomUUID()}` };
}

async function withKeys({ url, prefix }, use) {
  const redis = await connect({ url });
  try {
    const pages = await redis.scanStream({ match: `{${prefix}}:*`, count: 1000 }).toArray();
    return await use([...new Set(pages.flat())], redis);
  } finally {
    redis.disconnect();
  }
}

/** Without the prefix. */
export const keysOf = (address) =>
  withKeys(address, (keys) => keys.map((key) => key.slice(key.indexOf(":") + 1)).sort());

export const removeKeys = (address) => withKeys(address, (keys, redis) => keys.length > 0 && redis.del(keys));
