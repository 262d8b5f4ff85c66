import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { PERMUTATIONS } from "../../end-to-end/instances.ts";
import { startRedisServer } from "../../redis/server.ts";
import { useBrowser } from "../../support/browser.ts";
import { endlessOptimisation, queens } from "../../support/race-models.ts";
import { requestFor, servedCluster } from "./served.ts";

const open = useBrowser();
const panel = (page, name) => page.getByRole("region", { name });

test("follows a race from the queue to a cancel, with names as text and nothing from elsewhere", async () => {
  const { url, cluster, startWorker } = await servedCluster();
  const { page, requests, errors } = await open(url);
  await page.getByText("No worker is connected").waitFor();

  const [file, worker] = ['<img src=x onerror="alert(1)">.xml', "<b>w</b>"];
  const id = await cluster.submit(endlessOptimisation(), requestFor(file, "mac"));
  await panel(page, "Queue")
    .getByRole("row", { name: `${file} mac` })
    .waitFor();
  await startWorker(worker);
  await panel(page, "Workers")
    .getByRole("row", { name: `${worker} 1 / 1` })
    .waitFor();

  await panel(page, "Races").getByRole("link", { name: file }).click();
  await panel(page, "Attempts")
    .getByRole("row", { name: `mac running ${worker}` })
    .waitFor();
  await page.locator(".plot circle").first().waitFor();
  expect(await page.locator("main img, main b").count()).toBe(0);

  page.on("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Cancel race" }).click();
  await page.getByRole("heading", { name: `${file} cancelled` }).waitFor();
  const { state, objective } = await cluster.statusOf(id);
  expect(state).toBe("cancelled");
  await page
    .locator(".plot circle title", { hasText: `${objective.toLocaleString("en")} at` })
    .waitFor({ state: "attached" });
  expect(requests.filter((request) => !request.startsWith(url))).toEqual([]);
  expect(errors).toEqual([]);
});

test("another site's page cannot cancel", async () => {
  const { url, cluster } = await servedCluster();
  const id = await cluster.submit(queens(5), requestFor("queens.xml", "mac"));
  const target = `${url}api/races/${id}/cancel`;
  const site = createServer((_, response) =>
    response
      .setHeader("content-type", "text/html")
      .end(`<form method="post" action="${target}"><button>Go</button>`),
  );
  await once(site.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void site.close());

  const { page } = await open(`http://127.0.0.1:${site.address().port}/`);
  await page.evaluate(
    (address) =>
      Promise.allSettled([
        fetch(address, { method: "POST", mode: "no-cors" }),
        fetch(address, { method: "POST", headers: { "x-requested-with": "mistral" } }),
      ]),
    target,
  );
  await page.getByRole("button").click();
  await page.getByText("only the dashboard's own page").waitFor();
  expect((await cluster.statusOf(id)).state).toBe("waiting");
});

test("takes a token from its link or from a form", async () => {
  const { url } = await servedCluster(["--token", "random"]);
  const [bare, token] = url.split("#token=");
  const linked = await open(url);
  await linked.page.getByText("No races yet").waitFor();
  expect([linked.page.url(), ...linked.requests].join()).not.toContain(token);

  const { page } = await open(bare);
  await page.getByLabel("Token").fill(token);
  await page.keyboard.press("Enter");
  await page.getByText("No races yet").waitFor();
});

test("says when Redis is away, and goes on when it is back", async () => {
  const redis = await startRedisServer();
  onTestFinished(() => redis.stop());
  const { url, cluster, submit } = await servedCluster([], redis.url);
  await cluster.submit(queens(5), requestFor("before.xml", "mac"));
  const { page } = await open(url);
  const before = panel(page, "Races").getByText("before.xml");
  await before.waitFor();

  await redis.kill();
  await page.getByRole("alert").getByText("Redis at").waitFor();
  expect(await before.count()).toBe(1);
  expect((await fetch(`${url}healthz`)).status).toBe(503);

  await redis.restart();
  await submit(PERMUTATIONS);
  await panel(page, "Races").getByText("model.xml").waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});
