import { execFile } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, it } from "vitest";
import { clusterCommands } from "../../support/cluster-commands.ts";
import { HANG_MS } from "../../support/patience.ts";

const folder = mkdtempSync(join(tmpdir(), "mistral-package-"));
const installed = join(folder, "node_modules/mistral-portfolio");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** It resolves only if the program exits by itself, with 0. */
async function run(file: string, args: string[], cwd = folder) {
  const running = promisify(execFile)(file, args, { cwd, timeout: HANG_MS });
  const { stdout } = await running.catch((error) => expect.fail(`${error.message}\n${error.stdout}`));
  return stdout.trim();
}

function node(name: string, program: string, ...args: string[]) {
  writeFileSync(join(folder, name), program);
  return run(process.execPath, [name, ...args]);
}

// Only the package's own dependencies are linked, so nothing that we develop with is in reach.
beforeAll(async () => {
  // npm would run `prepare` whatever it is told, and so build again under the other tests' feet.
  const staged = join(folder, "staged");
  mkdirSync(staged);
  writeFileSync(join(staged, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  await run("cp", ["-R", ...manifest.files, staged], ".");
  writeFileSync(join(staged, "dist/mistral.js.123.tmp"), "the draft of a build that was killed");
  const tarball = await run("npm", ["pack", "--silent", "--offline", "--pack-destination", folder], staged);
  mkdirSync(installed, { recursive: true });
  await run("tar", ["-xzf", tarball, "-C", installed, "--strip-components=1"]);
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name));
  }
});

afterAll(() => rmSync(folder, { recursive: true }));

it("solves on threads from a program given on Node's command line", async () => {
  const program = `
    import { Model, solve } from "mistral-portfolio";
    const model = new Model();
    const x = model.intVar("x", 0, 9);
    model.post(x.times(3).eq(12));
    console.log((await solve(model, { threads: 2 })).value(x));`;
  expect(await run(process.execPath, ["--input-type=module", "-e", program])).toBe("4");
});

it("holds only what runs, and the notices of what it bundles", () => {
  expect(readdirSync(installed).toSorted()).toEqual(["dist", "minizinc", "package.json"]);
  const files = readdirSync(join(installed, "dist"), { recursive: true, encoding: "utf8" });
  expect(files.filter((name) => /\.(tmp|map)$|(?<!\.d)\.ts$/.test(name))).toEqual([]);
  const notices = readFileSync(join(installed, "dist/licences.txt"), "utf8");
  for (const name of ["yargs", "saxes", "yalps", "preact", "linkedom"])
    expect(notices).toContain(`\n${name} `);
});

it("leaves the bytecode of another Node alone", async () => {
  const program = `
    const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        super(source, options);
        console.log(options.cachedData && !this.cachedDataRejected ? "bytecode" : "source");
      }
    };
    Object.defineProperty(process, "version", { value: process.argv.pop() });
    require("./node_modules/mistral-portfolio/dist/mistral.js");`;
  expect(await node("same.cjs", program, "--version", process.version)).toBe(`bytecode\n${manifest.version}`);
  expect(await node("other.cjs", program, "--version", "v20.0.0")).toBe(`source\n${manifest.version}`);
});

const README_PROGRAM = /```ts\n(import \{ Model[^`]+)```/.exec(readFileSync("README.md", "utf8"))[1];

it("serves a strict TypeScript program, whose types catch misuse", async () => {
  const checks = `
    import * as core from "mistral-portfolio/core";
    import { solutions, type Result } from "mistral-portfolio";
    export async function typesOnly(any: Result): Promise<void> {
      // @ts-expect-error: there may be no solution
      any.values(queens);
      if (any.status === "OPTIMAL") any.objective.toFixed() + any.values([queens])[0][0].toFixed();
      // @ts-expect-error: no such option
      await solve(model, { timelimit: 1 });
      // @ts-expect-error: the core has no threads
      await core.solve(model, { threads: 2 });
      await solve(new core.Model(), { hint: [[queens[0], 1], [model.boolVar("b"), true]] });
      for await (const { value } of solutions(model)) value(queens[0].plus(1)).toFixed();
    }`;
  writeFileSync(join(folder, "typed.mts"), README_PROGRAM + checks);
  const flags = "--strict --module nodenext --target es2022 --skipLibCheck false".split(" ");
  await run(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...flags, "typed.mts"]);
  expect(JSON.parse(await run(process.execPath, ["typed.mjs"])).toSorted()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

it("serves a JavaScript program, which exits after leaving an endless search", async () => {
  const program = `
    import { solve, solutions } from "mistral-portfolio";
    import { Model } from "mistral-portfolio/core";
    const model = new Model();
    model.intVars("x", 40, 0, 9);
    for await (const _ of solutions(model, { timeLimit: 3600 })) break;
    console.log((await solve(model)).status, (await solve(process.argv[2])).status);`;
  expect(await node("plain.mjs", program, resolve("examples/talks.xml"))).toBe("SAT OPTIMAL");
});

it("lets a program exit after it has used a cluster", async () => {
  const { address, startWorker } = await clusterCommands();
  await startWorker("one");
  const program = `
    import { connect, Model, solve } from "mistral-portfolio";
    const redis = JSON.parse(process.argv[2]);
    const model = new Model();
    model.maximize(model.intVar("x", 0, 9));
    const cluster = await connect(redis);
    const waited = await cluster.wait(await cluster.submit(model));
    await cluster.close();
    console.log(waited.objective, (await solve(model, { redis, timeLimit: 3600 })).objective);`;
  expect(await node("cluster.mjs", program, JSON.stringify(address))).toBe("9 9");
});

it("exports what we have promised to keep, and no more", async () => {
  const program = `
    const [main, core] = [await import("mistral-portfolio"), await import("mistral-portfolio/core")];
    const nodeOnly = Object.keys(main).filter((name) => !(name in core));
    const own = Object.keys(core).filter((name) => core[name] !== main[name]);
    console.log(JSON.stringify({ core: Object.keys(core), nodeOnly, own }));`;
  expect(JSON.parse(await node("exports.mjs", program))).toMatchInlineSnapshot(`
    {
      "core": [
        "InputError",
        "Model",
        "RaceError",
        "allDifferent",
        "allDifferentLists",
        "allEqual",
        "and",
        "argMax",
        "argMin",
        "binPacking",
        "cardinality",
        "circuit",
        "count",
        "countSolutions",
        "cumulative",
        "custom",
        "decreasing",
        "element",
        "explain",
        "forbidden",
        "ifThenElse",
        "implies",
        "increasing",
        "inverse",
        "lexIncreasing",
        "max",
        "min",
        "nValues",
        "noOverlap",
        "noOverlapBoxes",
        "not",
        "or",
        "regular",
        "solutions",
        "solve",
        "subcircuit",
        "sum",
        "table",
        "toJson",
        "toXcsp3",
        "valuePrecedence",
      ],
      "nodeOnly": [
        "ClusterError",
        "connect",
      ],
      "own": [
        "countSolutions",
        "explain",
        "solutions",
        "solve",
      ],
    }
  `);
});
