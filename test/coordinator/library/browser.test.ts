import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename } from "node:path";
import { build } from "esbuild";
import { expect, it, onTestFinished } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { arePeaceful } from "./models.ts";

const open = useBrowser();

/** The endless count ends only if the search lets the timer run. */
const PROGRAM = `
  import { Model, allDifferent, countSolutions, solve } from "./core.js";
  const model = new Model();
  const q = model.intVars("q", 30, 0, 29);
  for (const slope of [0, 1, -1]) model.post(allDifferent(q.map((x, row) => x.plus(slope * row))));
  const { complete } = await countSolutions(model, { signal: AbortSignal.timeout(100) });
  export const answer = { columns: (await solve(model)).values(q), complete };`;

const PAGES = {
  "": '<!doctype html><link rel="icon" href="data:,">',
  "program.js": PROGRAM,
  "worker.js": 'import { answer } from "./program.js"; postMessage(answer);',
};

/** Serves the built library as it is, under a policy that forbids generated code if asked to. */
async function serve(policy?: string) {
  const server = createServer((request, response) => {
    const name = basename(request.url);
    response.setHeader("content-type", name ? "text/javascript" : "text/html");
    if (policy) response.setHeader("content-security-policy", policy);
    if (name in PAGES) return void response.end(PAGES[name]);
    readFile(new URL(`../../../dist/library/${name}`, import.meta.url)).then(
      (content) => response.end(content),
      () => response.writeHead(404).end(),
    );
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

const IN_WORKER = `new Promise((resolve, reject) =>
  Object.assign(new Worker("./worker.js", { type: "module" }), { onmessage: ({ data }) => resolve(data), onerror: reject }))`;

it.each([
  ["a page", 'import("./program.js").then(({ answer }) => answer)', undefined],
  ["a Web Worker", IN_WORKER, undefined],
  ["a Web Worker that may not generate code", IN_WORKER, "script-src 'self'"],
])("solves queens in %s", async (_, script, policy) => {
  const { page, errors } = await open(await serve(policy));
  const { columns, complete } = await page.evaluate(script);
  expect([columns.length, arePeaceful(columns), complete, errors]).toEqual([30, true, false, []]);
});

it("imports nothing from Node, even lazily", async () => {
  const { metafile } = await build({
    entryPoints: ["dist/library/core.js"],
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    packages: "external",
  });
  expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).toEqual([]);
});
