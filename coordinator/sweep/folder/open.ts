import {
  appendFileSync,
  closeSync,
  existsSync,
  fsyncSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readFileSync,
} from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../shared/model/input-error.ts";
import { RESULTS_FILE } from "./csv.ts";
import { differences } from "./differences.ts";
import { lockFolder } from "./lock.ts";
import { MANIFEST_FILE, type Manifest } from "./manifest.ts";
import { readManifest, readSweep, type Sweep } from "./read.ts";
import { replaceFile } from "./replace.ts";
import { JOURNAL_FILE, type Run } from "./run.ts";

const MOST_DIFFERENCES_SHOWN = 5;

/** A sweep's folder, which this process alone may write. */
export interface Folder {
  /** What it held when it was opened. */
  readonly earlier: Sweep;
  /** Once this returns, the run outlives the process. */
  append(run: Run): void;
  close(): Promise<void>;
}

/** Makes the folder, or resumes it if it holds this very sweep. */
export async function openFolder(dir: string, planned: Manifest): Promise<Folder> {
  makeFolder(dir);
  const lock = await lockFolder(dir);
  try {
    await settleManifest(dir, planned);
    const earlier = await readSweep(dir);
    const journal = openJournal(join(dir, JOURNAL_FILE));
    return {
      earlier,
      append(run) {
        lock.check();
        appendFileSync(journal, `${JSON.stringify(run)}\n`);
      },
      close() {
        fsyncSync(journal);
        closeSync(journal);
        return lock.release();
      },
    };
  } catch (error) {
    await lock.release();
    throw error;
  }
}

function makeFolder(dir: string): void {
  try {
    mkdirSync(dir, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot be made a folder (${(error as NodeJS.ErrnoException).code})`, { file: dir });
  }
}

async function settleManifest(dir: string, planned: Manifest): Promise<void> {
  const refuse = (reason: string): never => {
    throw new InputError(`${reason}; give another --out`, { file: dir });
  };
  const stored = await readManifest(dir);
  if (!stored) {
    const stranger = [JOURNAL_FILE, RESULTS_FILE, "report.html"].find((name) => existsSync(join(dir, name)));
    if (stranger) refuse(`this folder has a ${stranger} but no ${MANIFEST_FILE}`);
    return replaceFile(join(dir, MANIFEST_FILE), `${JSON.stringify(planned, undefined, 2)}\n`);
  }
  const found = differences(stored, planned);
  const unshown = found.splice(MOST_DIFFERENCES_SHOWN).length;
  if (unshown > 0) found.push(`and ${unshown} more`);
  if (found.length > 0) refuse(`this folder holds a sweep with other settings: ${found.join("; ")}`);
}

/** Cuts off a torn last line, which the next would otherwise be joined to. */
function openJournal(file: string): number {
  const journal = openSync(file, "a");
  ftruncateSync(journal, readFileSync(file).lastIndexOf("\n") + 1);
  return journal;
}
