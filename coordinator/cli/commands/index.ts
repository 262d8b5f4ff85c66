import type { Command } from "../command.ts";
import { cancel } from "./cancel.ts";
import { check } from "./check.ts";
import { completionOf } from "./completion.ts";
import { configs } from "./configs.ts";
import { dashboard } from "./dashboard.ts";
import { explain } from "./explain.ts";
import { minizinc } from "./minizinc.ts";
import { report } from "./report.ts";
import { solve } from "./solve.ts";
import { status } from "./status.ts";
import { submit } from "./submit.ts";
import { sweep } from "./sweep.ts";
import { wait } from "./wait.ts";
import { worker } from "./worker.ts";

/** In the order that `--help` lists them. */
const WORKING_COMMANDS: readonly Command[] = [
  solve,
  submit,
  wait,
  cancel,
  status,
  worker,
  dashboard,
  sweep,
  report,
  check,
  explain,
  configs,
  minizinc,
];

export const COMMANDS: readonly Command[] = [...WORKING_COMMANDS, completionOf(WORKING_COMMANDS)];
