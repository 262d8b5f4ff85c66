// npm run bench -- [SUITE or FOLDER ...] [flags of mistral sweep]
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DOMAINS } from "./domains.ts";
import { LARGE } from "./large.ts";
import { MIXED } from "./mixed.ts";
import type { Instances } from "./xcsp.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const SUITES = new Map([
  ["mixed", MIXED],
  ["domains", DOMAINS],
  ["large", LARGE],
]);

/** Generation is seeded, so writing the files again does not stop a sweep from resuming. */
function generate(suite: string, instances: Instances): string {
  const folder = join(ROOT, "bench", "instances", suite);
  mkdirSync(folder, { recursive: true });
  for (const [name, write] of Object.entries(instances)) writeFileSync(join(folder, `${name}.xml`), write());
  return folder;
}

function sweep(sources: readonly string[], flags: readonly string[]): void {
  const folders = sources.map((source) => {
    const instances = SUITES.get(source);
    return instances ? generate(source, instances) : source;
  });
  const unless = (flag: string, defaults: string[]): string[] =>
    flags.some((given) => given.split("=")[0] === flag) ? [] : defaults;
  const command = [
    join(ROOT, "dist", "mistral.js"),
    "sweep",
    ...folders,
    ...flags,
    ...unless("--config", ["--config", "mac", "--config", "paper"]),
    ...unless("--time-limit", ["--time-limit", "10"]),
    ...unless("--out", ["--out", join(ROOT, "bench", new Date().toISOString().replaceAll(":", "-"))]),
  ];
  // Paths are the caller's, and npm has moved to the package's root.
  process.exitCode =
    spawnSync(process.execPath, command, { stdio: "inherit", cwd: process.env.INIT_CWD }).status ?? 1;
}

const words = process.argv.slice(2);
const firstFlag = words.findIndex((word) => word.startsWith("-"));
const sources = firstFlag < 0 ? words : words.slice(0, firstFlag);
if (sources[0] === "cluster") await import("../cluster/bench.ts");
else if (sources[0] === "library") await import("./library.ts");
else if (sources[0] === "scale") await import("./scale.ts");
else sweep(sources.length > 0 ? sources : ["mixed"], words.slice(sources.length));
