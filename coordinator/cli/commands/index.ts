import type { Command } from "../command.ts";
import { check } from "./check.ts";
import { configs } from "./configs.ts";
import { solve } from "./solve.ts";

/** In the order that `--help` lists them. */
export const COMMANDS: readonly Command[] = [solve, check, configs];
