import { parse } from "shell-quote";
import { InputError } from "../../../shared/model/input-error.ts";
import type { Entry } from "../folder/manifest.ts";

const FILE = "{}";

/** Reads `NAME=COMMAND`. Quotes and backslashes work as in a shell, and nothing else of a shell's does. */
export function peerEntry(given: string): Entry {
  const [, name, line = ""] = /^([^=]+)=(.*)$/s.exec(given) ?? [];
  const command = parse(line, (variable) => `$${variable}`).map((word) => {
    if (typeof word === "string") return word;
    if ("pattern" in word) return word.pattern;
    const mark = "op" in word ? word.op : "#";
    throw new InputError(
      `peer "${name}" runs without a shell, so "${mark}" must be quoted, or be in a script`,
    );
  });
  if (!command[0]) throw new InputError(`--peer takes NAME=COMMAND, not "${given}"`);
  if (!command.some((word) => word.includes(FILE))) command.push(FILE);
  return { kind: "peer", name, command, keys: {} };
}

/** In one pass, so that a file whose name has braces stays as it is. */
export function fillCommand(command: readonly string[], file: string, seed: number): string[] {
  return command.map((word) => word.replace(/\{\}|\{seed\}/g, (mark) => (mark === FILE ? file : `${seed}`)));
}
