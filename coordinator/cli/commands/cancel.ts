import { openCluster } from "../cluster/flags.ts";
import { joinRace, withJoinFlags } from "../cluster/joining.ts";
import { defineCommand } from "../command.ts";

export const cancel = defineCommand({
  usage: "cancel <id>",
  meaning: "end a race, and print the best result so far",
  examples: [["mistral cancel roster", "end the race that was submitted as roster"]],
  flags: withJoinFlags,
  async run(flags) {
    const cluster = await openCluster(flags);
    await cluster.cancel(flags.id);
    await joinRace(cluster, flags);
  },
});
