// Bundles the product into dist/. Bundling is what inlines const enums, and what makes start-up quick.
import { mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";
import { bundleLibrary } from "./bundle/library.js";
import { licences, noteLibraries } from "./bundle/licences.js";
import { bundlePage } from "./bundle/page.js";
import { bundleReport, separateDrawing } from "./bundle/report.js";

const root = new URL("../", import.meta.url);
const dist = fileURLToPath(new URL("dist", root));
/** These are installed beside the package: large ones that only the cluster loads, and one with a binary. */
const { dependencies } = JSON.parse(await readFile(new URL("package.json", root), "utf8"));
const emitted = new Set();

/** Each becomes a launcher of this name, a bundle, and the bundle's bytecode. */
const PROGRAMS = {
  "mistral.js": "coordinator/cli/main.ts",
  "fzn-mistral.js": "coordinator/cli/flatzinc/main.ts",
  "thread.cjs": "worker/runtime/thread/main.ts",
  "clerk.cjs": "coordinator/sweep/instances/clerk-thread.ts",
  "keeper.cjs": "coordinator/sweep/peers/keeper.ts",
};

/** lzma-native loads much sooner from the bundle, but must look for its binary where it is installed. */
const lzmaBinary = {
  name: "lzma-binary",
  setup(bundler) {
    bundler.onLoad({ filter: /lzma-native[\\/]index\.js$/ }, async ({ path }) => {
      const folder = 'require("node:path").dirname(require.resolve("lzma-native"))';
      return { contents: (await readFile(path, "utf8")).replaceAll("__dirname", folder) };
    });
    bundler.onResolve({ filter: /^lzma-native$/ }, ({ kind }) =>
      kind === "require-resolve" ? { external: true } : undefined,
    );
  },
};

/** A script that runs from bytecode cannot `import`, so its launcher imports users' modules for it. */
const userModules = {
  name: "user-modules",
  setup(bundler) {
    bundler.onLoad({ filter: /custom[\\/]import-module\.ts$/ }, () => ({
      contents: "export const importModule = launcherImport;",
    }));
  },
};

/** Gives the source of a function for the launcher to call. What is behind an `await import` runs lazily. */
async function bundle(entry) {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(root),
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    format: "cjs",
    minifySyntax: true,
    logLevel: "warning",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '(function (require, bundleUrl, launcherImport) {\n"use strict";' },
    footer: { js: "})" },
    external: Object.keys(dependencies).filter((name) => name !== "lzma-native"),
    // The main file of jsonc-parser hides its imports from bundlers.
    alias: {
      "string-width": "./scripts/bundle/plain-width.js",
      "jsonc-parser": "jsonc-parser/lib/esm/main.js",
    },
    plugins: [separateDrawing, lzmaBinary, userModules, noteLibraries],
  });
  return outputFiles[0].text;
}

/** Covers every function, where V8 would by itself compile each at its first call. */
function bytecodeOf(source, filename) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  setFlagsFromString("--lazy");
  return script.createCachedData();
}

/** By a rename, so that a process that starts during a build never reads half a file. */
async function emit(name, content, mode = 0o644) {
  const draft = new URL(`dist/${name}.${process.pid}.tmp`, root);
  await mkdir(new URL(".", draft), { recursive: true });
  await writeFile(draft, content, { mode });
  await rename(draft, new URL(`dist/${name}`, root));
  emitted.add(join(dist, name));
}

/** What earlier builds made would pile up, and be packed. A draft may belong to a build that is still running. */
async function removeLeftovers(folder = dist) {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) await removeLeftovers(path);
    else if (!emitted.has(path) && !path.endsWith(".tmp")) await rm(path, { force: true });
  }
}

const launcher = await readFile(new URL("scripts/bundle/launcher.cjs", root), "utf8");
// A launcher starts sooner without the ES module loader.
await emit("package.json", '{ "type": "commonjs" }\n');
await emit(".npmignore", "*.tmp\n");
for (const [name, entry] of Object.entries(PROGRAMS)) {
  const source = await bundle(entry);
  const bundleName = name.replace(/\.c?js$/, ".bundle.js");
  await emit(bundleName, source);
  await emit(
    `${bundleName}.${process.version}-${process.platform}-${process.arch}.cache`,
    bytecodeOf(source, bundleName),
  );
  await emit(name, `#!/usr/bin/env node\n${launcher}`, 0o755);
}
for (const [name, content] of await bundlePage(fileURLToPath(root))) await emit(`dashboard/${name}`, content);
for (const [name, content] of await bundleReport(fileURLToPath(root))) await emit(`report/${name}`, content);
for (const [name, content] of await bundleLibrary(fileURLToPath(root)))
  await emit(`library/${name}`, content);
await emit("licences.txt", await licences());
await removeLeftovers();
