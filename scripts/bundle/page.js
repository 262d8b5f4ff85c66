// Bundles the dashboard's page, which is served from files so that no other command pays for it.
import { readdir, readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build } from "esbuild";

const ENTRIES = ["main.tsx", "style.css", "index.html", "icon.svg"];

/** Gives each file's name and content. */
export async function bundlePage(root) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ENTRIES.map((name) => `coordinator/dashboard/page/${name}`),
    loader: { ".html": "copy", ".svg": "copy" },
    outdir: "dist/dashboard",
    bundle: true,
    write: false,
    metafile: true,
    minify: true,
    format: "esm",
    target: ["chrome111", "firefox115", "safari16.4"],
    logLevel: "warning",
  });
  const files = outputFiles.map(({ path, text }) => [basename(path), text]);
  return [...files, ["licences.txt", await licencesOf(root, metafile)]];
}

/** The bundled libraries ask that their notices go with their code. */
export async function licencesOf(root, { outputs }) {
  const inputs = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].map(async (folder) => {
    const file = (await readdir(join(root, folder))).find((name) => /^licen[cs]e/i.test(name));
    const text = file ? await readFile(join(root, folder, file), "utf8") : "See its package.json.\n";
    return `${folder.split("node_modules/").at(-1)}\n\n${text}`;
  });
  return (await Promise.all(notices)).join("\n\n");
}
