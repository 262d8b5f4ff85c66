import { InputError } from "../model/input-error.ts";
import { didYouMean } from "../model/suggestion.ts";
import { KEYS, type Configuration, type KeyName } from "./configuration-keys.ts";
import { PRESETS } from "./presets.ts";

export type { Configuration };

/** Reads a SPEC: a preset, then overrides, as in `paper,restarts=none`. The last override of a key wins. */
export function parseSpec(spec: string): Configuration {
  const [name, ...overrides] = spec.split(",").map((part) => part.trim());
  const preset = PRESETS.get(name);
  if (!preset) {
    const names = [...PRESETS.keys()];
    refuse(
      spec,
      `unknown preset "${name}"${didYouMean(name, names) || `; start with one of ${names.join(", ")}`}`,
    );
  }
  return {
    ...preset.configuration,
    ...Object.fromEntries(overrides.map((text) => readOverride(spec, text))),
  };
}

/** The SPEC with one key set, in place of any earlier override of it. */
export function withOverride(spec: string, key: KeyName, value: string | number): string {
  // A preset may have a key's name, as `learning` does.
  const [preset, ...overrides] = spec.split(",");
  const kept = overrides.filter((override) => override.split("=")[0].trim() !== key);
  return [preset, ...kept, `${key}=${value}`].join(",");
}

function readOverride(spec: string, override: string): [KeyName, string | number] {
  const [name, text, ...rest] = override.split("=").map((part) => part.trim());
  if (!isKeyName(name)) refuse(spec, `unknown key "${name}"${didYouMean(name, Object.keys(KEYS))}`);
  if (text === undefined || rest.length > 0) refuse(spec, `expected ${name}=VALUE, found "${override}"`);
  const key = KEYS[name];
  const value = key.read(text);
  if (value === undefined)
    refuse(spec, `${name} takes ${key.accepts}, not "${text}"${didYouMean(text, key.choices)}`);
  return [name, value];
}

function isKeyName(name: string): name is KeyName {
  return Object.hasOwn(KEYS, name);
}

function refuse(spec: string, reason: string): never {
  throw new InputError(`configuration "${spec}": ${reason}`);
}
