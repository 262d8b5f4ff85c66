import { readAssignment, readModel } from "../../../shared/formats/index.ts";
import { costOf, findViolation } from "../../../shared/model/checker/index.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import { objectiveOf } from "../../../shared/protocol/result.ts";
import { defineCommand } from "../command.ts";
import { withFileArgument } from "../file-argument.ts";
import { print } from "../output/streams.ts";

export const check = defineCommand({
  usage: "check <file> <solution>",
  meaning: "check a solution against its model",
  examples: [
    [
      "mistral check model.xml result.json",
      "check what solve --json printed; exit status 1 if it is no solution",
    ],
  ],
  flags: (yargs) =>
    withFileArgument(withFileArgument(yargs, "file", "the model"), "solution", "a result as JSON or XCSP3"),
  async run({ file, solution }) {
    if (file === "-" && solution === "-")
      throw new InputError("the model and the solution cannot both be standard input");
    const model = await readModel(file);
    const stated = await readAssignment(model, solution);
    const { values, missing } = stated;
    if (missing.length > 0) return reject(`${model.variables[missing[0]].name} has no value`);
    const violation = findViolation(model, values);
    if (violation !== undefined) return reject(violation);
    const cost = costOf(model, values);
    if (!cost) return print("OK: a solution\n");
    const [actual, claimed] = [objectiveOf(model, cost), stated.objective].map((levels) =>
      [levels].flat().join(" "),
    );
    if (stated.objective !== undefined && claimed !== actual)
      return reject(`the objective is ${actual}, not ${claimed}`);
    return print(`OK: a solution with objective ${actual}\n`);
  },
});

function reject(reason: string): Promise<void> {
  process.exitCode = 1;
  return print(`INVALID: ${reason}\n`);
}
