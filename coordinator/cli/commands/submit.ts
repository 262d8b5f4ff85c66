import { openClusterToSubmit, submitOptionsOf, withSubmissionFlags } from "../cluster/flags.ts";
import { defineCommand } from "../command.ts";
import { print } from "../output/streams.ts";
import { readRace, withRaceFlags } from "../race-flags.ts";

export const submit = defineCommand({
  usage: "submit <file>",
  meaning: "start a race on the cluster, and print its id",
  examples: [
    ["mistral submit model.xml --time-limit 5m --id roster", "start a race under an id of your own"],
  ],
  flags: (yargs) => withSubmissionFlags(withRaceFlags(yargs)),
  async run(flags) {
    const [cluster, { model, request }] = await Promise.all([openClusterToSubmit(flags), readRace(flags)]);
    await print(`${await cluster.submit(model, request, submitOptionsOf(flags))}\n`);
  },
});
