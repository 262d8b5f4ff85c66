import { InputError } from "../../../shared/model/input-error.ts";
import type { KeyName } from "../../../shared/protocol/configuration-keys.ts";
import { parseSpec, withOverride } from "../../../shared/protocol/configuration.ts";
import { isDefault, withoutSwitching } from "../../portfolio/choice.ts";
import { chooseLineup } from "../../portfolio/lineups.ts";
import { DEFAULT_PORTFOLIO, PORTFOLIOS } from "../../portfolio/portfolios.ts";
import type { Entry } from "../folder/manifest.ts";
import { peerEntry } from "../peers/command.ts";

export interface EntryChoice {
  /** SPECs. */
  readonly configs: readonly string[];
  /** Each is `KEY=A,B,...`. */
  readonly grids: readonly string[];
  readonly portfolios: readonly string[];
  /** Each is `on` or `off`, and multiplies the races. */
  readonly shares?: readonly string[];
  /** Each is `NAME=COMMAND`. */
  readonly peers: readonly string[];
}

type SpecEntry = Extract<Entry, { kind: "spec" }>;
type Axis = readonly [key: KeyName, values: readonly string[]];

/** With no choice at all, the entry is the default race. A grid alone varies that race's first member. */
export async function chooseEntries(
  { configs, grids, portfolios, peers, shares }: EntryChoice,
  { slots, seeds }: { slots: number; seeds: number },
): Promise<Entry[]> {
  const firstMember = PORTFOLIOS.get(DEFAULT_PORTFOLIO)?.members.slice(0, 1) ?? [];
  const bases = configs.length === 0 && grids.length > 0 ? firstMember : configs;
  const races = bases.length + portfolios.length + peers.length > 0 ? portfolios : [DEFAULT_PORTFOLIO];
  if (shares && races.length === 0) throw new InputError("--share is for races, so it needs a --portfolio");
  const sharings = (shares ?? ["on"]).map((share) => share === "on");
  const unvaried = bases.map((base) => specEntry(base, seeds));
  const entries = [
    ...axesOf(grids).reduce(multiply, unvaried),
    ...(await Promise.all(
      races.flatMap((portfolio) => sharings.map((share) => raceEntry(portfolio, slots, share))),
    )),
    ...peers.map(peerEntry),
  ];
  const repeated = firstRepeat(entries.map(({ name }) => name));
  if (repeated !== undefined) throw new InputError(`the sweep would have two entries called "${repeated}"`);
  return entries;
}

function specEntry(given: string, seeds: number): SpecEntry {
  parseSpec(given);
  const spec = given.replace(/\s/g, "");
  if (seeds > 1 && spec.includes(",seed="))
    throw new InputError(`configuration "${spec}" sets its own seed, so --seeds would only repeat one run`);
  return { kind: "spec", name: spec, spec, base: spec, keys: {} };
}

function axesOf(grids: readonly string[]): Axis[] {
  const axes = grids.map((grid): Axis => {
    const [, key, values] = /^([^=,]+)=([^=]+)$/.exec(grid.replace(/\s/g, "")) ?? [];
    if (key === undefined) throw new InputError(`--grid takes KEY=A,B,..., not "${grid}"`);
    if (key === "seed") throw new InputError("--grid cannot vary the seed; use --seeds");
    // `multiply` reads each SPEC that it makes, which checks the key.
    return [key as KeyName, values.split(",")];
  });
  const repeated = firstRepeat(axes.map(([key]) => key));
  if (repeated !== undefined) throw new InputError(`--grid is given twice for ${repeated}`);
  return axes;
}

function multiply(entries: readonly SpecEntry[], [key, values]: Axis): SpecEntry[] {
  return entries.flatMap((entry) =>
    values.map((value) => {
      const spec = withOverride(entry.spec, key, value);
      parseSpec(spec);
      return { ...entry, name: spec, spec, keys: { ...entry.keys, [key]: value } };
    }),
  );
}

async function raceEntry(portfolio: string, slots: number, share: boolean): Promise<Entry> {
  const { members } = await chooseLineup({ portfolio });
  const name = `race:${portfolio}${share ? "" : ",share=off"}`;
  if (slots === 0) throw new InputError(`no worker is connected, so give --jobs to say how wide ${name} is`);
  const entry = {
    kind: "race" as const,
    name,
    members: members.slice(0, slots),
    slots,
    keys: {},
    ...(isDefault({ portfolio }) && { byKind: true }),
  };
  return share ? entry : { ...entry, members: [...withoutSwitching(entry).members], share };
}

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}
