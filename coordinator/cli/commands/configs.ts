import { KEYS, type Configuration } from "../../../shared/protocol/configuration-keys.ts";
import { PRESETS } from "../../../shared/protocol/presets.ts";
import { PORTFOLIOS } from "../../portfolio/portfolios.ts";
import { defineCommand } from "../command.ts";
import { tabulated } from "../output/quantities.ts";
import { print } from "../output/streams.ts";

export const configs = defineCommand({
  usage: "configs",
  meaning: "list the presets, the portfolios and every key",
  examples: [["mistral configs", "see what --config and --portfolio take"]],
  flags: (yargs) => yargs.option("json", { type: "boolean", describe: "print one JSON value" }),
  run: ({ json }) => print(`${json ? asJson() : asText()}\n`),
});

function asJson(): string {
  const keys = Object.entries(KEYS).map(([name, { meaning, accepts }]) => [name, { meaning, accepts }]);
  return JSON.stringify({
    presets: Object.fromEntries(PRESETS),
    portfolios: Object.fromEntries(PORTFOLIOS),
    keys: Object.fromEntries(keys),
  });
}

function asText(): string {
  const presets = [...PRESETS].map(([name, { meaning }]) => [name, meaning]);
  const keys = Object.entries(KEYS).flatMap(([name, { meaning, accepts }]) => [
    [name, meaning],
    ["", `takes ${accepts}`],
  ]);
  const portfolios = [...PORTFOLIOS].flatMap(([name, { meaning, members }]) => [
    [name, meaning],
    ...members.map((spec) => ["", `  ${spec}`]),
  ]);
  return [
    "A SPEC is a preset, then overrides, as in --config paper,restarts=none,seed=7",
    section("Presets", presets),
    section("Keys", keys),
    section("What each preset sets", [["", ...PRESETS.keys()], ...Object.keys(KEYS).map(settingsOf)]),
    section("Portfolios", portfolios),
  ].join("\n\n");
}

function settingsOf(key: string): string[] {
  const values = [...PRESETS.values()].map(({ configuration }) => configuration[key as keyof Configuration]);
  return [
    key,
    ...values.map((value) => String(typeof value === "number" ? Number(value.toFixed(3)) : value)),
  ];
}

function section(title: string, rows: readonly (readonly string[])[]): string {
  return [`${title}:`, ...tabulated(rows).map((line) => `  ${line}`)].join("\n");
}
