import { slotPool } from "./threads.ts";

const args = process.argv.slice(2);

// A thread takes longer to start than a small model takes to solve, so one starts before anything else loads.
if (args[0] === "solve" && !args.some((arg) => arg.startsWith("--redis"))) slotPool.warm();

void import("./command-line.ts").then(async ({ runCommandLine }) => process.exit(await runCommandLine(args)));
