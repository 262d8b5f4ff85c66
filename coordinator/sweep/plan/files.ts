import { createHash } from "node:crypto";
import { createReadStream, statSync, type Stats } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { glob, isDynamicPattern } from "tinyglobby";
import { InputError } from "../../../shared/model/input-error.ts";
import type { Instance } from "../folder/manifest.ts";

/** What a folder is searched for. A file that is named, or that a pattern matches, may be called anything. */
const MODELS = "**/*.{xml,xcsp,xcsp3,fzn}{,.gz,.bz2,.xz,.lzma}";

/** Each file once, in the order of their names. Those in the sweep's own folder are left out of patterns. */
export async function findInstances(sources: readonly string[], outDir: string): Promise<Instance[]> {
  const found = await Promise.all(sources.map((source) => filesOf(source, resolve(outDir))));
  const paths = [...new Set(found.flat())].sort();
  const root = paths.reduce(sharedFolder, dirname(paths[0]));
  const instances: Instance[] = [];
  for (const path of paths)
    instances.push({ name: relative(root, path).replaceAll(sep, "/"), path, sha256: await digestOf(path) });
  return instances;
}

async function filesOf(source: string, outDir: string): Promise<string[]> {
  const stats = statsOf(source);
  if (stats?.isFile()) return [resolve(source)];
  if (stats?.isDirectory()) {
    const files = await glob(MODELS, { cwd: source, absolute: true, caseSensitiveMatch: false });
    return unlessEmpty(files, source, "this folder has no .xml, .xcsp or .fzn file, plain or compressed");
  }
  if (stats) throw new InputError("a sweep needs files that it can read again", { file: source });
  if (!isDynamicPattern(source)) throw new InputError("no such file or folder", { file: source });
  const matches = await glob(source, { absolute: true, expandDirectories: false });
  const files = matches.filter((path) => dirname(resolve(path)) !== outDir);
  return unlessEmpty(files, source, "no file matches this pattern");
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function unlessEmpty(files: readonly string[], source: string, complaint: string): string[] {
  if (files.length === 0) throw new InputError(complaint, { file: source });
  return files.map((file) => resolve(file));
}

function sharedFolder(folder: string, path: string): string {
  const isOutside = relative(folder, path).startsWith(`..${sep}`);
  return isOutside ? sharedFolder(dirname(folder), path) : folder;
}

/** Nothing if the file cannot be read. Its runs will say why. */
async function digestOf(path: string): Promise<string | undefined> {
  const hash = createHash("sha256");
  try {
    for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
    return hash.digest("hex");
  } catch {
    return undefined;
  }
}
