import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installMissing, runs } from "../support/system-programs.js";

export function ensureRedisServer() {
  installMissing(["redis"]);
  if (!runs("redis-server"))
    throw new Error("The tests need Redis: set REDIS_URL, start a Docker engine, or install redis-server.");
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A redis-server of a test's own, on a free loopback port. */
export async function startRedisServer(...settings) {
  return startRedisServerOn(await freePort(), ...settings);
}

export async function startRedisServerOn(port, ...settings) {
  ensureRedisServer();
  const folder = mkdtempSync(join(tmpdir(), "mistral-redis-"));
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", folder, "--save", "", ...settings];
  let server = await launch(args);
  return {
    url: `redis://127.0.0.1:${port}`,
    kill: () => kill(server),
    freeze: () => server.kill("SIGSTOP"),
    thaw: () => server.kill("SIGCONT"),
    async restart() {
      await kill(server);
      server = await launch(args);
    },
    async stop() {
      await kill(server);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

function launch(args) {
  const server = spawn("redis-server", args, { stdio: ["ignore", "pipe", "inherit"] });
  return new Promise((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (text) => {
      log += text;
      if (/ready to accept connections/i.test(log)) resolve(server);
    });
    server.on("error", reject).on("exit", () => reject(new Error(`redis-server did not start:\n${log}`)));
  });
}

async function kill(server) {
  if (server.kill("SIGKILL")) await once(server, "exit");
}
