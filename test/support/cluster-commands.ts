import { expect, onTestFinished, vi } from "vitest";
import { Cluster } from "../../coordinator/race/cluster/cluster.ts";
import type { ModelData } from "../../shared/model/model.ts";
import { newAddress, removeKeys } from "../redis/address.ts";
import { scratchFile, startMistral } from "./command-line.ts";
import { PATIENTLY } from "./patience.ts";

export { PATIENTLY };

/** A worker with these flags is given up for lost within five seconds. */
export const QUICK_PULSE = ["--heartbeat", "400ms"];

/** For a worker that is to be killed or frozen, and given up for lost within two seconds. */
export const DOOMED_PULSE = ["--heartbeat", "150ms"];

/** The address at which a worker with `--http-port 0` has said that it listens. */
export async function monitorOf({ output }: { output: { stderr: string } }) {
  const [, port] = await vi.waitUntil(() => /"port":(\d+)/.exec(output.stderr), PATIENTLY);
  const get = (path: string) => fetch(`http://127.0.0.1:${port}${path}`);
  const metric = async (name: string) =>
    Number(new RegExp(`^mistral_${name} (\\S+)`, "m").exec(await (await get("/metrics")).text())?.[1]);
  return { get, metric };
}

/** The built commands, aimed at one cluster. By default that is a new one in the suite's Redis. */
export async function clusterCommands(url?: string) {
  const address = { ...newAddress(), ...(url && { url }) };
  const cluster = await Cluster.connect(address);
  // These run in reverse, so the processes are gone before the keys.
  onTestFinished(async () => {
    await cluster.close();
    if (!url) await removeKeys(address);
  });
  const start = (...args: string[]) =>
    startMistral(...args, "--redis", address.url, "--prefix", address.prefix);
  const succeed = async (...args: string[]) => {
    const { status, stdout, stderr } = await start(...args).finished;
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return {
    address,
    cluster,
    start,
    succeed,
    json: async (...args: string[]) => JSON.parse(await succeed(...args, "--json")),
    submit: async (model: string, ...args: string[]) =>
      (await succeed("submit", scratchFile("model.xml", model), ...args)).trim(),
    /** Submits from this process, which saves starting one. */
    enter: (model: ModelData, members: string[], goal = {}, options = {}) =>
      cluster.submit(model, { lineup: { members, endless: false }, goal, startedAt: Date.now() }, options),
    startWorker: async (name: string, ...flags: string[]) => {
      const worker = start("worker", "--slots", "1", "--name", name, ...flags);
      await vi.waitFor(() => expect(worker.output.stderr).toContain("worker ready"), PATIENTLY);
      return worker;
    },
    /** Waits until the race has a solution. */
    untilSolved: (id: string) =>
      vi.waitUntil(async () => (await cluster.statusOf(id)).status === "SAT", PATIENTLY),
    /** Waits until these workers, in this order, are searching on the race's attempts. */
    untilSearching: (id: string, ...workers: string[]) =>
      vi.waitFor(async () => {
        const { attempts } = await cluster.statusOf(id);
        const searching = attempts.filter(({ outcome, nodes }) => outcome === "running" && nodes > 0);
        expect(searching.map(({ worker }) => worker)).toEqual(workers);
      }, PATIENTLY),
  };
}
