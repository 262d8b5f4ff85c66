import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { clusterCommands } from "../../support/cluster-commands.ts";
import { scratchFile, startMistral } from "../../support/command-line.ts";

const MODEL = "var 1..3: x :: output_var;\nconstraint int_ne(x, 1);\nsolve satisfy;\n";

async function statusUnread(...args: string[]) {
  const { child, finished } = startMistral(...args);
  child.stdout.destroy();
  child.stderr.destroy();
  return (await finished).status;
}

describe("with nobody reading", () => {
  it("check still fails a wrong solution", async () => {
    const wrong = scratchFile("wrong.json", '{ "solution": { "x": 1 } }');
    expect(await statusUnread("check", scratchFile("my model.fzn", MODEL), wrong)).toBe(1);
  });

  it("sweep still writes its report", async () => {
    const model = scratchFile("my model.fzn", MODEL);
    const out = join(dirname(model), "my results");
    expect(await statusUnread("sweep", model, "--config", "mac", "--time-limit", "1m", "--out", out)).toBe(0);
    expect(existsSync(join(out, "report.html"))).toBe(true);
  });
});

it("solve says that --threads does nothing on a cluster", async () => {
  const { start } = await clusterCommands();
  const { stderr } = await start(
    "solve",
    scratchFile("m.fzn", MODEL),
    "--threads",
    "2",
    "--time-limit",
    "1ms",
  ).finished;
  expect(stderr).toContain("warning: --threads has no effect with --redis");
});
