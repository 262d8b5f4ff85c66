import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { keysOf } from "../redis/address.ts";
import { freePort, startRedisServer } from "../redis/server.ts";
import { clusterCommands, monitorOf, PATIENTLY, QUICK_PULSE } from "../support/cluster-commands.ts";
import { mistral, scratchFile, startMistral } from "../support/command-line.ts";
import { queens } from "../support/race-models.ts";
import { withEnvironment } from "../support/traps.ts";
import { BEST_PERMUTATION } from "./instances.ts";

/** A new CA, and a certificate that it has signed for the loopback address. Gives each file's path. */
function makeCertificates() {
  const cwd = dirname(scratchFile("names.cnf", "subjectAltName=IP:127.0.0.1"));
  const openssl = (args: string) => execFileSync("openssl", args.split(" "), { cwd, stdio: "pipe" });
  const newKey = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes";
  openssl(`req -x509 ${newKey} -subj /CN=test-ca -keyout ca.key -out ca.pem`);
  openssl(`req ${newKey} -subj /CN=redis -keyout redis.key -out redis.csr`);
  openssl("x509 -req -in redis.csr -CA ca.pem -CAkey ca.key -set_serial 1 -extfile names.cnf -out redis.pem");
  return ["ca.pem", "redis.pem", "redis.key"].map((name) => join(cwd, name));
}

describe("operating a cluster", () => {
  it("races over TLS as a confined ACL user, with a worker set up by its environment alone", async () => {
    const [[ca, certificate, key], port] = [makeCertificates(), await freePort()];
    const redis = await startRedisServer(
      ...`--port 0 --tls-port ${port} --tls-auth-clients no --user default off`.split(" "),
      ..."--user solver on >p@ss ~{team}:* &{team}:* +@all -@dangerous +info".split(" "),
      ...["--tls-cert-file", certificate].concat("--tls-key-file", key),
    );
    onTestFinished(() => redis.stop());
    const url = `rediss://solver:p%40ss@127.0.0.1:${port}`;
    const settings = {
      REDIS_URL: url,
      REDIS_CA: ca,
      PREFIX: "team",
      SLOTS: "1",
      NAME: "secure",
      HTTP_PORT: "0",
    };
    const variables = Object.entries(settings).map(([name, value]) => [`MISTRAL_${name}`, value]);
    const worker = withEnvironment(Object.fromEntries(variables), () => startMistral("worker"));
    const solve = [
      "solve",
      scratchFile("small.xml", BEST_PERMUTATION),
      "--redis",
      url,
      "--prefix",
      "team",
      "--json",
    ];
    const [trusting, wary] = await Promise.all([mistral(...solve, "--redis-ca", ca), mistral(...solve)]);
    expect(trusting.status, trusting.stderr).toBe(0);
    expect(JSON.parse(trusting.stdout)).toMatchObject({ objective: 8, attempts: [{ worker: "secure" }] });
    expect(wary).toMatchObject({ status: 1, stderr: expect.stringContaining("certificate") });
    expect((await (await monitorOf(worker)).get("/healthz")).status).toBe(200);
  });

  it("keeps the most recent models within its cache, and leaves no keys of a race that has expired", async () => {
    const { address, cluster, enter, startWorker } = await clusterCommands();
    // A small model counts for a quarter of a megabyte.
    const worker = await startWorker("a", "--model-cache", "1", "--http-port", "0", ...QUICK_PULSE);
    const { metric } = await monitorOf(worker);
    async function fetchesAfter(...sizes: number[]) {
      for (const size of sizes) {
        const race = await enter(queens(size), ["mac"], {}, { keepSeconds: 3 });
        expect(await cluster.wait(race, queens(size))).toMatchObject({ status: "SAT" });
      }
      return metric("model_fetches_total");
    }
    expect(await fetchesAfter(4, 5, 6, 7, 4)).toBe(4);
    expect(await fetchesAfter(8, 4)).toBe(5);
    expect(await fetchesAfter(5)).toBe(6);
    await expect.poll(() => metric("model_cache_bytes")).toBe(2 ** 20);
    worker.child.kill("SIGTERM");
    const isLeft = (key: string) => !/^queue:(meta|id|events|marker|pc)$/.test(key);
    await expect.poll(async () => (await keysOf(address)).filter(isLeft), PATIENTLY).toEqual([]);
  });
});
