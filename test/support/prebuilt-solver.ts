import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { globSync } from "tinyglobby";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Whatever these import must be among them, or a class would exist twice. */
const SOURCES = [
  "worker/{compile,engine,propagators,search}/**/*.ts",
  "worker/runtime/attempt.ts",
  "shared/**/*.ts",
  "!**/*.d.ts",
];

/**
 * A Vite plugin that gives the tests the solver as esbuild compiles it. The test runner's own modules look up every
 * imported name and `const enum` member at each use, which makes a search several times slower.
 */
export async function prebuiltSolver() {
  const sources = globSync(SOURCES, { cwd: ROOT });
  const outdir = temporaryFolder();
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: sources,
    outbase: ROOT,
    outdir,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    metafile: true,
  });
  const strays = Object.keys(metafile.inputs).filter((input) => !sources.includes(input));
  if (strays.length > 0) throw new Error(`add to the prebuilt sources: ${strays.join(", ")}`);
  const built = new Map(sources.map((file) => [join(ROOT, file), join(outdir, file.replace(/ts$/, "mjs"))]));
  return {
    name: "prebuilt-solver",
    enforce: "pre",
    resolveId: (id, importer) => (importer ? built.get(resolve(dirname(importer), id)) : undefined),
  };
}

/** Under node_modules, so that the test runner leaves its files to Node. */
function temporaryFolder() {
  const cache = join(ROOT, "node_modules", ".cache");
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, "solver-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
