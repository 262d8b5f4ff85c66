#!/usr/bin/env node
import { slotPool } from "./threads.ts";

const args = process.argv.slice(2);

// A thread takes longer to start than a small model takes to solve, so one starts before anything else loads.
if (args[0] === "solve" && !args.some((arg) => arg.startsWith("--redis"))) slotPool.warm();

const { runCommandLine } = await import("./command-line.ts");
process.exit(await runCommandLine(args));
