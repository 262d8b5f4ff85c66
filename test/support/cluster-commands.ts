import { expect, onTestFinished, vi } from "vitest";
import { Cluster } from "../../coordinator/race/cluster/cluster.ts";
import { newAddress, removeKeys } from "../redis/address.ts";
import { scratchFile, startMistral } from "./command-line.ts";

export const PATIENTLY = { timeout: 40_000, interval: 25 };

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
    startWorker: async (name: string) => {
      const worker = start("worker", "--slots", "1", "--name", name);
      await vi.waitFor(() => expect(worker.output.stderr).toContain("worker ready"), PATIENTLY);
      return worker;
    },
    /** Waits until these workers, in this order, are searching on the race's attempts. */
    untilSearching: (id: string, ...workers: string[]) =>
      vi.waitFor(async () => {
        const { attempts } = await cluster.statusOf(id);
        const searching = attempts.filter(({ outcome, nodes }) => outcome === "running" && nodes > 0);
        expect(searching.map(({ worker }) => worker)).toEqual(workers);
      }, PATIENTLY),
  };
}
