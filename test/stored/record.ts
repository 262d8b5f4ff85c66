/** Writes a sample of each stored format's current version, unless there is one. It needs a build. */
import { execFile } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { portfolioText } from "../../coordinator/portfolio/portfolio-file.ts";
import { Cluster } from "../../coordinator/race/cluster/cluster.ts";
import { SWEEP_VERSION } from "../../coordinator/sweep/folder/index.ts";
import { JSON_VERSION } from "../../shared/formats/json/version.ts";
import { writeJson } from "../../shared/formats/json/writer.ts";
import { CODEC_VERSION, encodeModel } from "../../shared/protocol/codec/model-codec.ts";
import { FORMAT_VERSION } from "../../shared/protocol/redis/keys.ts";
import { Store } from "../../shared/protocol/redis/store.ts";
import { startWorker } from "../../worker/index.ts";
import { startRedisServer } from "../redis/server.ts";
import { MISTRAL, THREAD_SCRIPT } from "../support/build.ts";
import { queens } from "../support/race-models.ts";
import { dumpKeys } from "./redis-keys.ts";
import { EVERY_KIND, PORTFOLIO_MEMBERS, sample, SWEEP_COMMAND } from "./samples.ts";

const mistral = (cwd: string, args: string[]) =>
  promisify(execFile)(process.execPath, [MISTRAL, ...args], { cwd });

async function recordSweep(folder: string) {
  mkdirSync(folder);
  for (const name of ["queens.xml", "talks.xml"]) copyFileSync(join("examples", name), join(folder, name));
  await mistral(folder, SWEEP_COMMAND);
  const results = join(folder, "results");
  // The others are made from these two.
  for (const name of readdirSync(results))
    if (name !== "manifest.json" && name !== "runs.jsonl") rmSync(join(results, name), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(results, "manifest.json"), "utf8"));
  Object.assign(manifest.machine, { host: "sample", cpu: "sample" });
  for (const instance of manifest.instances) instance.path = instance.name;
  writeFileSync(join(results, "manifest.json"), JSON.stringify(manifest, undefined, 2));
  const journal = readFileSync(join(results, "runs.jsonl"), "utf8");
  writeFileSync(join(results, "runs.jsonl"), journal.replaceAll(/"worker":"[^"]*"/g, '"worker":"sample"'));
}

async function recordRaces(file: string) {
  const server = await startRedisServer();
  const address = { url: server.url };
  const [store, cluster] = await Promise.all([Store.open(address), Cluster.connect(address)]);
  const race = (command: string) => mistral("examples", [...command.split(" "), "--redis", server.url]);
  try {
    const settings = { slots: 2, script: THREAD_SCRIPT, modelCacheBytes: 2 ** 20, logLevel: "silent" };
    const worker = await startWorker({ ...address, ...settings, name: "sample", heartbeatMs: 1000 });
    await race("solve talks.xml --id ended --config paper --config learning");
    const goal = { enumeration: { deliver: false }, eagerSplit: { slots: 2, nodes: 100 } };
    const lineup = { members: ["mac"], endless: true };
    await cluster.submit(queens(10), { lineup, goal, startedAt: Date.now() }, { id: "split" });
    while (Number(await store.redis.hget(`${store.keys.root}:race:split`, "split.count")) < 100)
      await setTimeout(2);
    await worker.close();
    await race("submit talks.xml --id waiting --time-limit 1h --priority 5");
    writeFileSync(file, JSON.stringify(await dumpKeys(store), undefined, 2));
  } finally {
    await Promise.all([store.close(), cluster.close()]);
    await server.stop();
  }
}

const portfolio = portfolioText(PORTFOLIO_MEMBERS);
const RECORDERS = {
  [`model-${JSON_VERSION}.json`]: (file) => writeFileSync(file, writeJson(EVERY_KIND)),
  [`encoding-${CODEC_VERSION}.bin`]: (file) => writeFileSync(file, encodeModel(EVERY_KIND)),
  [`portfolio-${JSON.parse(portfolio).version}.json`]: (file) => writeFileSync(file, portfolio),
  [`sweep-${SWEEP_VERSION}`]: recordSweep,
  [`redis-${FORMAT_VERSION}.json`]: recordRaces,
};

mkdirSync(sample(""), { recursive: true });
for (const [name, record] of Object.entries(RECORDERS)) {
  if (existsSync(sample(name))) continue;
  await record(sample(name));
  console.log(`recorded ${name}`);
}
