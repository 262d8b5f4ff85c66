import { rename, writeFile } from "node:fs/promises";

/** By a rename, so that a crash never leaves half a file. */
export async function replaceFile(file: string, text: string): Promise<void> {
  await writeFile(`${file}.tmp`, text, { flush: true });
  await rename(`${file}.tmp`, file);
}
