import { isDeepStrictEqual } from "node:util";
import type { Entry, Instance, Manifest } from "./manifest.ts";

/** What must stay the same for runs to be comparable, by the name that a user knows. */
const SETTINGS: Readonly<Record<string, (manifest: Manifest) => string | number | undefined>> = {
  "--time-limit": ({ settings }) => settings.timeLimit,
  "--failure-limit": ({ settings }) => settings.failureLimit,
  "--memory-limit": ({ settings }) => settings.memoryLimit && `${settings.memoryLimit / 2 ** 20}M`,
  "--seeds": ({ seeds }) => seeds.length,
  "--redis": ({ place }) => (place === "cluster" ? "given" : undefined),
  "the release": ({ release }) => release,
};

/** Why a planned sweep is not the stored one, in a phrase each. */
export function differences(stored: Manifest, planned: Manifest): string[] {
  const settings = Object.entries(SETTINGS).flatMap(([name, read]) => {
    const [before, now] = [stored, planned].map((manifest) => read(manifest) ?? "not given");
    return before === now ? [] : `${name} was ${before}, and is now ${now}`;
  });
  return [
    ...settings,
    ...compareNamed("entry", stored.entries, planned.entries, entryChange),
    ...compareNamed("instance", stored.instances, planned.instances, instanceChange),
  ];
}

function compareNamed<Item extends { name: string }>(
  noun: string,
  stored: readonly Item[],
  planned: readonly Item[],
  changeOf: (before: Item, now: Item) => string | undefined,
): string[] {
  const [before, now] = [stored, planned].map((items) => new Map(items.map((item) => [item.name, item])));
  return [...new Set([...before.keys(), ...now.keys()])].flatMap((name) => {
    const [old, current] = [before.get(name), now.get(name)];
    const change = old && current ? changeOf(old, current) : old ? "is left out" : "is new";
    return change === undefined ? [] : `${noun} "${name}" ${change}`;
  });
}

function entryChange(before: Entry, now: Entry): string | undefined {
  if (before.kind === "race" && now.kind === "race" && before.slots !== now.slots)
    return `raced with --jobs ${before.slots}, and would now race with ${now.slots}`;
  return isDeepStrictEqual(before, now) ? undefined : "has changed";
}

/** A file that could not be opened has only errors to its name, and may come back. */
function instanceChange(before: Instance, now: Instance): string | undefined {
  return before.sha256 === undefined || before.sha256 === now.sha256 ? undefined : "has changed";
}
