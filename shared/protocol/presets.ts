import type { Configuration } from "./configuration-keys.ts";

export interface Preset {
  readonly meaning: string;
  readonly configuration: Configuration;
}

const paper: Configuration = {
  restarts: "geometric",
  "restart-base": 0,
  "restart-growth": 4 / 3,
  nogoods: "unary",
  search: "free",
  variables: "dom/wdeg",
  weights: "depth",
  "last-conflict": 0,
  values: "first",
  "split-size": 0,
  "solution-saving": "off",
  ties: "first",
  domains: "auto",
  "list-size": 256,
  "list-density": 0.1,
  "range-size": 0,
  predicates: "auto",
  tables: "residual",
  alldifferent: "auto",
  nvalue: "greedy",
  learning: "off",
  branching: "activity",
  objective: "descend",
  lns: "off",
  jump: "off",
  switching: "off",
  presolve: "off",
  seed: 0,
};

const mac: Configuration = {
  ...paper,
  "restart-base": 20,
  "restart-growth": 1.1,
  nogoods: "branch",
  weights: "cacd",
  "last-conflict": 1,
  variables: "rotate",
  values: "rotate",
  "split-size": 1024,
  "solution-saving": "on",
  ties: "random",
  "list-size": 65_536,
  "list-density": 0,
  "range-size": 512,
  tables: "compact",
  presolve: "on",
};

const learning: Configuration = {
  ...mac,
  learning: "on",
  restarts: "luby",
  "restart-base": 100,
  search: "alternate",
  variables: "dom/wdeg",
  values: "objective",
  ties: "first",
  objective: "bold",
};

export const PRESETS: ReadonlyMap<string, Preset> = new Map([
  ["paper", { meaning: "Mistral's competition entry with geometric restarts", configuration: paper }],
  [
    "paper-no-restarts",
    {
      meaning: "Mistral's competition entry without restarts",
      configuration: { ...paper, restarts: "none" },
    },
  ],
  ["mac", { meaning: "our best search without learning", configuration: mac }],
  ["learning", { meaning: "our best search with clause learning", configuration: learning }],
]);
