import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { startRedisServer } from "./server.ts";

/** Finds the suite a real Redis, or fails it: no test is skipped for want of one. */
export default async function provideRedis(project) {
  const redis = await findRedis();
  project.provide("redisUrl", redis.url);
  return redis.stop;
}

async function findRedis() {
  if (process.env.REDIS_URL) return { url: process.env.REDIS_URL };
  return mayHaveEngine() ? startContainer().catch(() => startRedisServer()) : startRedisServer();
}

/** It takes testcontainers a second to load, only to find that there is no engine. */
function mayHaveEngine() {
  const { DOCKER_HOST, XDG_RUNTIME_DIR } = process.env;
  const folders = ["/var/run", XDG_RUNTIME_DIR, `${homedir()}/.docker/run`, `${homedir()}/.docker/desktop`];
  const hasSocket = folders.some((folder) => folder && existsSync(`${folder}/docker.sock`));
  return Boolean(DOCKER_HOST) || hasSocket || process.platform === "win32";
}

async function startContainer() {
  const { RedisContainer } = await import("@testcontainers/redis");
  const container = await new RedisContainer("redis:7-alpine").start();
  return { url: container.getConnectionUrl(), stop: () => container.stop() };
}
