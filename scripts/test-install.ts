// Installs the package into empty folders, from its tarball and from its git URL, and uses all of it as a
// stranger would. Every path has a space. The git URL gives the last commit, not the working tree.
import assert from "node:assert/strict";
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import manifest from "../package.json" with { type: "json" };
import { startRedisServer } from "../test/redis/server.ts";
import { installMissing } from "../test/support/system-programs.js";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const PATIENCE_MS = 600_000;
const MODEL = "my talks.xml";

const FILES = {
  "package.json": '{ "private": true }',
  "my model.fzn": "var 1..3: x :: output_var;\nsolve maximize x;\n",
  "my model.mzn": "var 1..3: x; solve maximize x;\n",
  "program.mjs": `
    import { Model, solve } from "mistral-portfolio";
    const model = new Model();
    model.maximize(model.intVar("x", 0, 9));
    console.log((await solve(model)).objective, (await solve(process.argv[2])).status);`,
};

/** A folder that has the package, and a cluster of its own. */
class Installation {
  private readonly children: ChildProcess[] = [];
  private readonly env: NodeJS.ProcessEnv;

  constructor(
    readonly folder: string,
    redisUrl: string,
  ) {
    // `npm run` puts this checkout's programs on the path, where they could stand in for missing ones.
    const inherited = process.env.PATH.split(":").filter((path) => !path.includes("node_modules"));
    const PATH = [join(folder, "node_modules/.bin"), ...inherited].join(":");
    this.env = { ...process.env, PATH, MISTRAL_REDIS_URL: redisUrl, MISTRAL_PREFIX: crypto.randomUUID() };
    mkdirSync(folder);
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
    copyFileSync(join(ROOT, "examples/talks.xml"), join(folder, MODEL));
  }

  /** Throws unless it exits with 0. */
  run(program: string, ...args: string[]): string {
    const { folder: cwd, env } = this;
    return execFileSync(program, args, {
      cwd,
      env,
      encoding: "utf8",
      timeout: PATIENCE_MS,
      stdio: "pipe",
    }).trim();
  }

  start(...args: string[]): ChildProcess {
    const child = spawn("mistral", args, { cwd: this.folder, env: this.env, timeout: PATIENCE_MS });
    this.children.push(child);
    return child;
  }

  /** With both of its pipes closed from the start. */
  startUnread(...args: string[]): ChildProcess {
    const child = this.start(...args);
    child.stdout.destroy();
    child.stderr.destroy();
    return child;
  }

  stop(): void {
    for (const child of this.children) child.kill("SIGKILL");
  }
}

const CHECKS: Record<string, (at: Installation) => void | Promise<void>> = {
  mistral(at) {
    assert.equal(at.run("mistral", "--version"), manifest.version);
    writeFileSync(join(at.folder, "my result.json"), at.run("mistral", "solve", MODEL, "--json"));
    assert.match(at.run("mistral", "check", MODEL, "my result.json"), /^OK/);
  },
  "fzn-mistral"(at) {
    assert.match(at.run("fzn-mistral", "my model.fzn"), /x = 3;\n-+\n=+$/);
  },
  "the library, and xz"(at) {
    at.run("xz", "--keep", MODEL);
    assert.equal(at.run("node", "program.mjs", `${MODEL}.xz`), "9 OPTIMAL");
    assert.match(at.run("mistral", "solve", `${MODEL}.xz`, "--threads", "1"), /^OPTIMAL/m);
  },
  "a sweep with a peer, and its report"(at) {
    const entries = ["--config", "mac", "--peer", "self=mistral solve {} --threads 1 --output xcsp"];
    at.run("mistral", "sweep", MODEL, ...entries, "--time-limit", "1m", "--out", "my results");
    assert.match(readFileSync(join(at.folder, "my results/report.html"), "utf8"), /<svg/);
    assert.doesNotMatch(readFileSync(join(at.folder, "my results/results.csv"), "utf8"), /ERROR/);
  },
  minizinc(at) {
    at.run("mistral", "minizinc", "install", "--dir", "my solvers");
    assert.match(at.run("minizinc", "--solver", "my solvers/mistral.msc", "my model.mzn"), /x = 3;\n-+\n=+$/);
  },
  "a worker, with nobody reading its log"(at) {
    at.startUnread("worker", "--slots", "1");
    at.run("mistral", "submit", MODEL, "--id", "talks", "--time-limit", "2m");
    assert.equal(JSON.parse(at.run("mistral", "wait", "talks", "--json")).status, "OPTIMAL");
  },
  async "the dashboard"(at) {
    const [line] = await once(at.start("dashboard", "--port", "0").stdout, "data");
    const get = async (path: string) => (await fetch(new URL(path, String(line).trim()))).text();
    assert.match(await get("/"), /main\.js/);
    assert.match(await get("/main.js"), /api\//);
    assert.equal(JSON.parse(await get("/api/overview")).workers.length, 1);
  },
  async "closed pipes"(at) {
    const lines = [
      ["--help"],
      ["solve", MODEL, "--all", "--threads", "1"],
      ["submit", "my model.fzn"],
      ["wait", "talks"],
      ["cancel", "talks"],
      ["status"],
      ["report", "my results"],
      ["explain", MODEL, "--threads", "1"],
      ["configs"],
      ["minizinc", "install", "--dir", "my solvers"],
      ["completion", "bash"],
    ];
    for (const args of lines)
      assert.deepEqual(await once(at.startUnread(...args), "exit"), [0, null], args[0]);
  },
};

async function tryOut(at: Installation, source: string): Promise<void> {
  try {
    at.run("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
    assert.ok(!existsSync(join(at.folder, "node_modules/esbuild")), "nothing that builds it is installed");
    console.log(source);
    for (const [name, check] of Object.entries(CHECKS)) {
      await check(at);
      console.log(`  ok: ${name}`);
    }
  } finally {
    at.stop();
  }
}

installMissing(["minizinc"]);
const redis = await startRedisServer();
const scratch = mkdtempSync(join(tmpdir(), "mistral install "));
try {
  const pack = ["pack", "--silent", "--pack-destination", scratch];
  const tarball = execFileSync("npm", pack, { cwd: ROOT, encoding: "utf8" }).trim();
  await tryOut(new Installation(join(scratch, "from tarball"), redis.url), join(scratch, tarball));
  await tryOut(
    new Installation(join(scratch, "from git"), redis.url),
    `git+${pathToFileURL(resolve(ROOT)).href}`,
  );
} finally {
  await redis.stop();
  rmSync(scratch, { recursive: true, force: true });
}
