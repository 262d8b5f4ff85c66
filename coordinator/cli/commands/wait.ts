import { openCluster } from "../cluster/flags.ts";
import { joinRace, withJoinFlags } from "../cluster/joining.ts";
import { defineCommand } from "../command.ts";

export const wait = defineCommand({
  usage: "wait <id>",
  meaning: "print a race's result once it ends",
  examples: [["mistral wait roster --json", "the result of the race that was submitted as roster"]],
  flags: withJoinFlags,
  async run(flags) {
    await joinRace(await openCluster(flags), flags);
  },
});
