// Users keep these words in scripts, portfolio files and sweeps. Adding to them is free: see docs/compatibility.md.
import { expect, it } from "vitest";
import { PORTFOLIOS } from "../../../coordinator/portfolio/portfolios.ts";
import { KEYS } from "../../../shared/protocol/configuration-keys.ts";
import { PRESETS } from "../../../shared/protocol/presets.ts";

const PROMISED_KEYS = `restarts=none|geometric|luby restart-base restart-growth nogoods=unary|branch
  search=free|model|alternate variables=dom/deg|dom/wdeg|dom|dom/activity|dom/failures|rotate
  weights=unit|depth|cacd last-conflict values=first|min|max|random|objective|rotate split-size
  solution-saving=on|off ties=first|random domains=auto|bitset|list list-size list-density range-size
  predicates=auto|decomposed|tree tables=residual|compact alldifferent=auto|value|bounds|matching
  nvalue=interval|greedy|turan|lp learning=on|off branching=activity|weights|alternate
  objective=descend|bold|probe|cores lns=on|off jump=on|off switching=on|off presolve=on|off seed`;

it("keeps the names of the presets and the portfolios", () => {
  expect([...PRESETS.keys()]).toEqual(["paper", "paper-no-restarts", "mac", "learning"]);
  expect([...PORTFOLIOS.keys()]).toEqual(["default", "paper"]);
});

it("keeps every key of a SPEC, with its choices", () => {
  const spelt = Object.entries(KEYS).map(([name, { choices }]) =>
    choices.length > 0 ? `${name}=${choices.join("|")}` : name,
  );
  expect(spelt.toSorted()).toEqual(PROMISED_KEYS.split(/\s+/).toSorted());
});
