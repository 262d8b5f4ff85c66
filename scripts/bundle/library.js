// Builds what programs import: two ES modules that share their chunks, and so one `Model`, and their types.
import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, posix } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { noteLibraries } from "./licences.js";

const ENTRIES = ["coordinator/library/index", "coordinator/library/core"];

/** Gives each file's name and content. */
export async function bundleLibrary(root) {
  const [modules, types] = await Promise.all([bundleModules(root), declareTypes(root)]);
  return [["package.json", '{ "type": "module" }\n'], ...modules, ...types];
}

async function bundleModules(root) {
  const { dependencies } = JSON.parse(await readFile(join(root, "package.json"), "utf8"));
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ENTRIES.map((entry) => `${entry}.ts`),
    outdir: "dist/library",
    bundle: true,
    splitting: true,
    write: false,
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2023",
    format: "esm",
    minifySyntax: true,
    logLevel: "warning",
    // All that the solver itself uses is bundled, so a page can load `core.js` as it is.
    external: ["node:*", ...Object.keys(dependencies)],
    plugins: [noteLibraries],
  });
  return outputFiles.map(({ path, text }) => [basename(path), text]);
}

async function declareTypes(root) {
  const folder = await mkdtemp(join(tmpdir(), "mistral-types-"));
  try {
    const tsc = [
      // What bin/tsc imports. The early releases of Node 20 cannot run a module that has no extension.
      join(root, "node_modules/typescript/lib/tsc.js"),
      "-p",
      "scripts/bundle/tsconfig.types.json",
      "--outDir",
      folder,
    ];
    await promisify(execFile)(process.execPath, tsc, { cwd: root });
    return await reachableDeclarations(folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Only what the entry points lead to is shipped, with imports spelt as any version of TypeScript takes them. */
async function reachableDeclarations(folder) {
  const modules = new Set(ENTRIES);
  const files = [];
  for (const module of modules) {
    const text = await readFile(join(folder, `${module}.d.ts`), "utf8");
    const respelt = text.replace(/"(\.\.?\/[^"]+)\.ts"/g, (_, path) => {
      modules.add(posix.join(posix.dirname(module), path));
      return `"${path}.js"`;
    });
    files.push([`types/${module}.d.ts`, respelt]);
  }
  return files;
}
