import { openCluster } from "../cluster/flags.ts";
import { joinRace, withJoinFlags } from "../cluster/joining.ts";
import { defineCommand } from "../command.ts";

export const wait = defineCommand({
  usage: "wait <id>",
  meaning: "print a race's result once it ends",
  flags: withJoinFlags,
  async run(flags) {
    await joinRace(await openCluster(flags), flags);
  },
});
