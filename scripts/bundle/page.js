// Bundles the dashboard's page, which is served from files so that no other command pays for it.
import { basename } from "node:path";
import { build } from "esbuild";
import { noteLibraries } from "./licences.js";

export const BROWSERS = ["chrome111", "firefox115", "safari16.4"];

const ENTRIES = ["main.tsx", "style.css", "index.html", "icon.svg"];

/** Gives each file's name and content. */
export async function bundlePage(root) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ENTRIES.map((name) => `coordinator/dashboard/page/${name}`),
    loader: { ".html": "copy", ".svg": "copy" },
    outdir: "dist/dashboard",
    bundle: true,
    write: false,
    plugins: [noteLibraries],
    minify: true,
    format: "esm",
    target: BROWSERS,
    logLevel: "warning",
  });
  return outputFiles.map(({ path, text }) => [basename(path), text]);
}
