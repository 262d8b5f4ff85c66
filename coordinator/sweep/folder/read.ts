import { readFile } from "node:fs/promises";
import { join } from "node:path";
import * as v from "valibot";
import { InputError, type Place } from "../../../shared/model/input-error.ts";
import { Manifest, MANIFEST_FILE } from "./manifest.ts";
import { JOURNAL_FILE, keyOf, Run } from "./run.ts";

export interface Sweep {
  readonly manifest: Manifest;
  /** In the manifest's order: by instance, then entry, then seed. An unfinished sweep lacks some. */
  readonly runs: readonly Run[];
}

export async function readSweep(dir: string): Promise<Sweep> {
  const manifest = await readManifest(dir);
  if (!manifest)
    throw new InputError(`this is not a sweep's folder: it has no ${MANIFEST_FILE}`, { file: dir });
  const stored = new Map((await readJournal(dir)).map((run) => [keyOf(run), run]));
  const runs = manifest.instances.flatMap(({ name: instance }) =>
    manifest.entries.flatMap(({ name: entry }) =>
      manifest.seeds.flatMap((seed) => stored.get(keyOf({ instance, entry, seed })) ?? []),
    ),
  );
  return { manifest, runs };
}

export async function readManifest(dir: string): Promise<Manifest | undefined> {
  const file = join(dir, MANIFEST_FILE);
  const text = await textIfThere(file);
  return text === undefined ? undefined : parse(Manifest, text, { file });
}

/** A last line with no end was torn by a crash, and does not count. */
async function readJournal(dir: string): Promise<Run[]> {
  const file = join(dir, JOURNAL_FILE);
  const lines = ((await textIfThere(file)) ?? "").split("\n").slice(0, -1);
  return lines.flatMap((text, index) => (text.trim() ? parse(Run, text, { file, line: index + 1 }) : []));
}

async function textIfThere(file: string): Promise<string | undefined> {
  try {
    return await readFile(file, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw new InputError(`cannot be read (${code})`, { file });
  }
}

function parse<Value>(schema: v.GenericSchema<unknown, Value>, text: string, place: Place): Value {
  try {
    return v.parse(schema, JSON.parse(text));
  } catch (error) {
    const path = v.isValiError(error) && v.getDotPath(error.issues[0]);
    throw new InputError(`${path ? `${path}: ` : ""}${(error as Error).message}`, place);
  }
}
