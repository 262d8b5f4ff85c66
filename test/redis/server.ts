import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const INSTALLERS = {
  "apt-get": [["update"], ["install", "--yes", "--no-install-recommends", "redis-server"]],
  dnf: [["install", "--assumeyes", "redis"]],
  apk: [["add", "redis"]],
  brew: [["install", "redis"]],
};

const runs = (command) => spawnSync(command, ["--version"]).status === 0;

/** Installs redis-server with the system's package manager, if it is missing and no password is needed. */
export function ensureRedisServer() {
  if (runs("redis-server")) return;
  const manager = Object.keys(INSTALLERS).find(runs);
  const sudo = manager === "brew" || process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  for (const step of INSTALLERS[manager] ?? []) {
    const [command, ...args] = [...sudo, manager, ...step];
    spawnSync(command, args, { stdio: ["ignore", "inherit", "inherit"] });
  }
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
  ensureRedisServer();
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), "mistral-redis-"));
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", folder, "--save", "", ...settings];
  let server = await launch(args);
  return {
    url: `redis://127.0.0.1:${port}`,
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
