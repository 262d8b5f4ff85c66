import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import { InputError } from "../../../shared/model/input-error.ts";

/** The lock of a sweep that died on another machine lapses after this. */
const STALE_MS = 30_000;

export interface FolderLock {
  /** Throws if another sweep has taken the folder, as it may while this process is frozen. */
  check(): void;
  release(): Promise<void>;
}

export async function lockFolder(dir: string): Promise<FolderLock> {
  const [lockfilePath, ownerFile] = [join(dir, ".lock"), join(dir, ".owner")];
  const self = `${process.pid}@${hostname()}`;
  const owner = ownerIn(ownerFile);
  if (owner !== undefined && hasDied(owner))
    for (const path of [ownerFile, lockfilePath]) rmSync(path, { recursive: true, force: true });
  let isLost = false;
  const onCompromised = (): void => void (isLost = true);
  const unlock = await lock(dir, { lockfilePath, stale: STALE_MS, onCompromised }).catch((error) => {
    if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
    throw new InputError(`another sweep is using this folder${owner ? ` (process ${owner})` : ""}`, {
      file: dir,
    });
  });
  writeFileSync(ownerFile, self);
  return {
    check() {
      if (isLost) throw new Error(`another sweep has taken over ${dir}`);
    },
    async release() {
      if (isLost) return;
      rmSync(ownerFile, { force: true });
      await unlock();
    },
  };
}

function ownerIn(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

/** Known only of a process on this machine. It saves waiting for its lock to lapse. */
function hasDied(owner: string): boolean {
  const [pid, host] = owner.split("@");
  if (host !== hostname()) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}
