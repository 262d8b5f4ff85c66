import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { useBrowser } from "../../../support/browser.ts";
import { mistral } from "../../../support/command-line.ts";
import { run, stored, sweepOf, timedRuns } from "../../../support/stored-sweeps.ts";

const open = useBrowser();
const CHARTS = ["cactus", "scatter", "effects", "seeds", "marginal", "objective"];
const MARKUP = '</script></title><img src=x>&amp;"';

async function report(runs, options = {}) {
  const dir = stored(sweepOf(runs));
  await mistral("report", dir, "--charts", join(dir, "charts"));
  return { dir, ...(await open(pathToFileURL(join(dir, "report.html")).href, options)) };
}

test("draws every chart offline, under the contradictions, with names as text", async () => {
  const optimum = {
    sense: "minimize",
    objective: 3,
    improvements: [
      [0.1, 8],
      [0.5, 3],
    ],
  };
  const runs = [1, 2].flatMap((seed) => [
    run(MARKUP, "paper,weights=unit", "OPTIMAL", seed, { seed, ...optimum }),
    run(MARKUP, "paper,weights=depth", "UNSAT", 2, { seed }),
    run(MARKUP, `${MARKUP}\u0001`, "ERROR", 0, { seed, reason: MARKUP }),
  ]);
  const { dir, page, requests, errors } = await report(runs);
  expect(await page.locator("section:has(> svg)").evaluateAll((all) => all.map(({ id }) => id))).toEqual(
    CHARTS,
  );
  expect(await page.locator("main > :first-child").textContent()).toContain(`${MARKUP}: SAT against UNSAT`);
  for (const id of ["ranking", "cactus", "scatter", "marginal", "objective", "runs"])
    expect(await page.locator(`#${id}`).textContent()).toContain(MARKUP);
  expect(await page.locator("img").count()).toBe(0);
  expect([requests.length, errors]).toEqual([1, []]);

  expect(readdirSync(join(dir, "charts")).sort()).toEqual(CHARTS.map((id) => `${id}.svg`).sort());
  for (const id of CHARTS) {
    await page.goto(pathToFileURL(join(dir, "charts", `${id}.svg`)).href);
    const parsed = () => [document.documentElement.tagName, document.querySelector("parsererror, img")];
    expect(await page.evaluate(parsed)).toEqual(["svg", null]);
  }
});

test("moves the scatter to the chosen pair, where Plot would have drawn it", async () => {
  const [a, b, c] = [
    [0.1, 2, 3],
    [1, 1, 9],
    [null, 0.5, 4],
  ];
  const { dir, page } = await report(timedRuns({ a, b, c }));
  const dots = (shown) =>
    shown
      .locator("circle")
      .evaluateAll((all) => all.map((dot) => [dot.cx, dot.cy].map((at) => Math.round(at.baseVal.value))));
  const drawn = await dots((await open(pathToFileURL(join(dir, "charts/scatter.svg")).href)).page);
  expect(drawn).toHaveLength(3);
  expect(await dots(page.locator("#scatter"))).toEqual(drawn);

  await page.selectOption("[name=up]", "c");
  const moved = await dots(page.locator("#scatter"));
  expect(moved.map(([x]) => x)).toEqual(drawn.map(([x]) => x));
  expect(moved.map(([, y], at) => Math.sign(drawn[at][1] - y))).toEqual([1, -1, -1]);
  expect(await page.locator('#scatter [aria-label="y-axis label"]').textContent()).toBe("c");
  expect(await page.locator("#scatter output").textContent()).toBe("across wins 2, up wins 1");
});

test("sorts, pages and filters 10,000 runs", async () => {
  const times = (first) => Array.from({ length: 2500 }, (_, at) => first + at / 1000);
  const { page } = await report(timedRuns({ a: times(1), b: times(2), c: times(0.5), d: times(8) }));
  const firstRow = async () =>
    (await page.locator("#runs tbody tr:first-child td").allTextContents()).slice(0, 2);
  const wall = page.locator("#runs th button", { hasText: "wall" });
  await wall.click();
  expect(await firstRow()).toEqual(["i0", "c"]);
  await wall.click();
  expect(await firstRow()).toEqual(["i2499", "d"]);
  await page.click("[name=next]");
  expect(await page.textContent("#runs output")).toBe("51 to 100 of 10000");
  await page.fill("#runs input", "i1234");
  expect(await page.locator("#runs tbody tr").count()).toBe(4);
});

test("follows the reader's light or dark", async () => {
  const { page } = await report(timedRuns({ a: [1] }), { colorScheme: "dark" });
  const ink = () =>
    page
      .locator("#cactus text")
      .first()
      .evaluate((text) => getComputedStyle(text).fill);
  expect(await ink()).toBe("rgb(229, 233, 239)");
  await page.emulateMedia({ colorScheme: "light" });
  expect(await ink()).toBe("rgb(26, 32, 41)");
});
