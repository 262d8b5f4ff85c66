/** A cluster's keys as readable JSON, which any Redis can take at any later time, under any prefix. */
import { isUtf8 } from "node:buffer";
import type { Store } from "../../shared/protocol/redis/store.ts";

const DAY_MS = 24 * 3600 * 1000;

const textOf = (bytes: Buffer) => (isUtf8(bytes) ? bytes.toString() : { base64: bytes.toString("base64") });
const pairsOf = (flat: string[]) => flat.flatMap((item, at) => (at % 2 === 0 ? [[item, flat[at + 1]]] : []));
const mapValues = (record, map) =>
  Object.fromEntries(
    Object.keys(record)
      .sort()
      .map((name) => [name, map(record[name])]),
  );

/** For each of Redis' types. `revive` turns a stored value into what is written. */
const TYPES = {
  string: {
    read: (redis, key) => redis.get(key),
    write: (redis, key, value, revive) => redis.set(key, revive(value)),
  },
  list: {
    read: (redis, key) => redis.lrange(key, 0, -1),
    write: (redis, key, items) => redis.rpush(key, items),
  },
  set: {
    read: (redis, key) => redis.smembers(key),
    write: (redis, key, members) => redis.sadd(key, members),
  },
  hash: {
    read: async (redis, key) => mapValues(await redis.hgetallBuffer(key), textOf),
    write: (redis, key, fields, revive) => redis.hset(key, mapValues(fields, revive)),
  },
  zset: {
    read: async (redis, key) => Object.fromEntries(pairsOf(await redis.zrange(key, 0, -1, "WITHSCORES"))),
    write: (redis, key, scores, revive) =>
      redis.zadd(key, ...Object.entries(scores).flatMap(([member, score]) => [revive(score), member])),
  },
  stream: {
    read: async (redis, key) => (await redis.xrange(key, "-", "+")).map(([, fields]) => fields.join(" ")),
    write: (redis, key, entries) =>
      Promise.all(entries.map((entry) => redis.xadd(key, "*", entry.split(" ")))),
  },
};

async function clockOf({ redis }: Store) {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1000 + Math.floor(Number(microseconds) / 1000);
}

export async function dumpKeys(store: Store) {
  const { redis, keys } = store;
  const dumped = {};
  for (const key of (await redis.keys(`${keys.root}:*`)).sort()) {
    const [type, ttlMs] = [await redis.type(key), await redis.pttl(key)];
    const value = await TYPES[type].read(redis, key);
    dumped[key.slice(keys.root.length + 1)] = { type, ...(ttlMs > 0 && { ttlMs }), value };
  }
  return { recordedAt: await clockOf(store), keys: dumped };
}

/** Moves every time on, as if the dump had just been made, so that nothing has expired or passed its deadline. */
export async function restoreKeys(store: Store, { recordedAt, keys }) {
  const shiftMs = (await clockOf(store)) - recordedAt;
  const isTime = (text: string) => Math.abs(Number(text) - recordedAt) < 30 * DAY_MS;
  const revive = (value) => {
    if (typeof value !== "string") return Buffer.from(value.base64, "base64");
    return isTime(value) ? `${Number(value) + shiftMs}` : value;
  };
  for (const [name, { type, ttlMs, value }] of Object.entries(keys)) {
    const key = `${store.keys.root}:${name}`;
    await TYPES[type].write(store.redis, key, value, revive);
    if (ttlMs) await store.redis.pexpire(key, ttlMs);
  }
}
