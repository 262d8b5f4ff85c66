// Builds the image, starts three workers, submits a race, kills the container that runs it, and checks the result.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 120_000;
const PIGEONS = 11;

const project = `mistral-test-${randomUUID().slice(0, 8)}`;
const token = randomUUID();
// Port 0 lets the engine choose, so that this never meets a cluster that is already running.
const settings = {
  REDIS_PASSWORD: randomUUID(),
  REDIS_PORT: "0",
  DASHBOARD_PORT: "0",
  DASHBOARD_TOKEN: token,
};

function docker(args, input = "") {
  return execFileSync("docker", args, {
    cwd: new URL("../", import.meta.url),
    env: { ...process.env, ...settings, MISTRAL_SLOTS: "1" },
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["pipe", "pipe", "inherit"],
  }).trim();
}

const compose = (args, input) => docker(["compose", "--project-name", project, ...args], input);
const client = (args, input) => compose(["run", "--rm", "--no-deps", "-T", "client", ...args], input);

function missingTool() {
  const works = (...args) => spawnSync("docker", args, { timeout: 30_000 }).status === 0;
  if (!works("info")) return 'a Docker engine, and "docker info" finds none';
  if (!works("compose", "version")) return 'the Compose plugin, and "docker compose version" finds none';
  return undefined;
}

/** One pigeon too many, with no allDifferent to see it: the answer is known, and its proof takes a while. */
function pigeonModel() {
  const pairs = Array.from({ length: PIGEONS }, (_, first) =>
    Array.from({ length: first }, (_, second) => `<intension>ne(x[${first}],x[${second}])</intension>`),
  );
  return `<instance format="XCSP3" type="CSP">
<variables><array id="x" size="[${PIGEONS}]">0..${PIGEONS - 2}</array></variables>
<constraints>${pairs.flat().join("\n")}</constraints>
</instance>`;
}

async function until(what, look) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(100)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`gave up waiting for ${what}`);
}

async function raceThroughAKill() {
  compose(["--profile", "client", "build"]);
  compose(["up", "--detach", "--wait", "--scale", "worker=3"]);
  const api = `http://${compose(["port", "dashboard", "7410"])}/api`;
  const ask = async (path) =>
    (await fetch(`${api}/${path}`, { headers: { authorization: `Bearer ${token}` } })).json();
  assert.equal((await fetch(`${api}/overview`)).status, 401, "the dashboard asks for its token");
  await until("three workers", async () => (await ask("overview")).workers.length === 3);

  // With one attempt, the race can end only if that attempt survives its worker.
  const id = client(["submit", "-", "--config", "paper-no-restarts", "--time-limit", "20m"], pigeonModel());
  const victim = await until(
    "the attempt to start",
    async () => (await ask(`races/${id}`)).attempts[0].worker,
  );
  // A worker's name starts with its host's, which is the start of its container's id.
  const containers = compose(["ps", "--quiet", "worker"]).split(/\s+/);
  const container = containers.find((candidate) => victim.startsWith(candidate.slice(0, 12)));
  assert.ok(container, `a container runs ${victim}`);
  docker(["kill", container]);

  const { status, complete, attempts } = JSON.parse(client(["wait", id, "--json"]));
  assert.deepEqual({ status, complete }, { status: "UNSAT", complete: true });
  assert.notEqual(attempts[0].worker, victim, "another worker finished the attempt");
  console.log(`${victim} was killed, and ${attempts[0].worker} finished its race rightly`);
}

const missing = missingTool();
if (missing) {
  console.error(`test:compose needs ${missing}. Nothing was tested.`);
  process.exit(1);
}
// Ctrl-C also reaches docker, whose failure then leads through the clean-up.
process.once("SIGINT", () => {});
try {
  await raceThroughAKill();
} catch (error) {
  console.error(compose(["logs", "--tail", "30"]));
  throw error;
} finally {
  compose(["--profile", "client", "down", "--volumes", "--rmi", "local"]);
}
