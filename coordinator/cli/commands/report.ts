import { InputError } from "../../../shared/model/input-error.ts";
import { defineCommand } from "../command.ts";
import { integerFlag, textFlag } from "../flag-values.ts";

const FLAGS = {
  suggest: integerFlag("suggest", "pick this many configurations that complement each other", 1),
  charts: textFlag("also write each chart into this folder, as an SVG file"),
} as const;

export const report = defineCommand({
  usage: "report <dir> [other]",
  meaning: "rank a sweep and make its report, or compare two",
  examples: [
    ["mistral report results/ --suggest 2", "rank a sweep, and pick a portfolio of two"],
    ["mistral report before/ after/", "compare two sweeps"],
  ],
  flags: (yargs) =>
    yargs
      .positional("dir", { type: "string", demandOption: true, describe: "a sweep's folder" })
      .positional("other", { type: "string", describe: "another, to compare it with" })
      .options(FLAGS),
  async run({ dir, other, suggest, charts }) {
    if (other !== undefined && suggest !== undefined)
      throw new InputError("--suggest takes one sweep, not two");
    const { compareSweeps, finishSweep } = await import("../../sweep/report/index.ts");
    const { contradictions } = await (other === undefined
      ? finishSweep(dir, { suggest, charts })
      : compareSweeps(dir, other, { charts }));
    if (contradictions > 0) process.exitCode = 1;
  },
});
