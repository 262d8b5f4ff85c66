// The bundled libraries ask that their notices go with their code.
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";

const folders = new Set();

/** Every bundle is built with this plugin, which notes the packages that went into it. */
export const noteLibraries = {
  name: "note-libraries",
  setup(bundler) {
    bundler.initialOptions.metafile = true;
    bundler.onEnd(({ metafile }) => {
      for (const path of Object.values(metafile?.outputs ?? {}).flatMap(({ inputs }) =>
        Object.keys(inputs),
      )) {
        const [folder] = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [];
        if (folder) folders.add(join(bundler.initialOptions.absWorkingDir, folder));
      }
    });
  },
};

/** Covers all that has been bundled so far. */
export async function licences() {
  const notices = new Set(await Promise.all([...folders].map(noticeOf)));
  return [...notices].toSorted((a, b) => a.localeCompare(b)).join(`\n${"-".repeat(80)}\n`);
}

/** Where a package leaves its notice out, `notices/` must have the one from its repository. */
async function noticeOf(folder) {
  const { name, version, license } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), "utf8")));
  const text = texts.join("\n") || (await readFile(new URL(`notices/${name}.txt`, import.meta.url), "utf8"));
  return `${name} ${version} (${license})\n\n${text.trim()}\n`;
}
