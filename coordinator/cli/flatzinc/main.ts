import { slotPool } from "../threads.ts";

const args = process.argv.slice(2);

// The thread starts while the model is read.
if (!args.some((arg) => arg.startsWith("--redis"))) slotPool.warm();

void import("./program.ts").then(async ({ runFlatZinc }) => process.exit(await runFlatZinc(args)));
