import { openCluster, withAddressFlags } from "../cluster/flags.ts";
import { clusterLines, raceLines } from "../cluster/status-text.ts";
import { defineCommand } from "../command.ts";
import { print } from "../output/streams.ts";

export const status = defineCommand({
  usage: "status [id]",
  meaning: "show one race, or the cluster's workers and races",
  examples: [
    ["mistral status", "every worker and race"],
    ["mistral status roster --json", "one race, with its attempts"],
  ],
  flags: (yargs) =>
    withAddressFlags(yargs)
      .positional("id", { type: "string", describe: "what submit printed" })
      .option("json", { type: "boolean", describe: "print JSON" }),
  async run(flags) {
    const cluster = await openCluster(flags);
    const found = await (flags.id === undefined ? cluster.status() : cluster.statusOf(flags.id));
    const lines = "races" in found ? clusterLines(found) : raceLines(found);
    await print(`${flags.json ? JSON.stringify(found, null, 2) : lines.join("\n")}\n`);
  },
});
