// Bundles what draws a sweep's report. Plot and a DOM are large, so the command loads them only to draw.
import { basename } from "node:path";
import { build } from "esbuild";
import { noteLibraries } from "./licences.js";
import { BROWSERS } from "./page.js";

const SOURCE = "coordinator/sweep/report";

/** Makes the command's bundle load the drawing's own. */
export const separateDrawing = {
  name: "separate-drawing",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/drawing\/index\.ts$/ }, () => ({
      path: "./report/drawing.js",
      external: true,
    }));
  },
};

/** Gives each file's name and content. */
export async function bundleReport(root) {
  const shared = {
    absWorkingDir: root,
    outdir: "dist/report",
    bundle: true,
    write: false,
    minify: true,
    plugins: [noteLibraries],
    logLevel: "warning",
  };
  const page = await build({
    ...shared,
    entryPoints: [`${SOURCE}/page/main.ts`, `${SOURCE}/page/style.css`],
    target: BROWSERS,
  });
  const drawing = await build({
    ...shared,
    entryPoints: { drawing: `${SOURCE}/drawing/index.ts` },
    platform: "node",
    target: "node20",
    // linkedom does without it.
    external: ["canvas"],
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict";const bundleUrl = require("node:url").pathToFileURL(__filename);' },
  });
  return [...page.outputFiles, ...drawing.outputFiles].map(({ path, text }) => [basename(path), text]);
}
