import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it, vi } from "vitest";
import { PATIENTLY } from "../../support/cluster-commands.ts";
import { MISTRAL } from "../../support/build.ts";
import { BEST_PERMUTATION, PERMUTATIONS } from "../instances.ts";
import { sweepUntilSolved, sweepWorkspace } from "./workspace.ts";

const values = (text: string) =>
  `echo 'v <instantiation><list>x[]</list><values>${text}</values></instantiation>'`;

/** The flags for peers that are shell scripts. */
function scripted(folder: string, scripts: Record<string, string>) {
  return Object.entries(scripts).flatMap(([name, script]) => {
    writeFileSync(join(folder, name), script);
    return ["--peer", `${name}=sh '${join(folder, name)}' {} {seed}`];
  });
}

/** A process that nobody has waited for is still listed, as a zombie. */
function isRunning(pidFile: string) {
  const stat = `/proc/${readFileSync(pidFile, "utf8").trim()}/stat`;
  try {
    return !/\) Z /.test(readFileSync(stat, "utf8"));
  } catch {
    return false;
  }
}

describe("a sweep with peers", () => {
  it("hands over a plain file, checks solutions, and makes rows of lies and crashes", async () => {
    const { root, complete } = sweepWorkspace({ "$(a b).xml.gz": gzipSync(BEST_PERMUTATION) });
    const peers = scripted(root, {
      plain: `grep -q '<instance' "$1" && [ "$2" = 0 ] && echo 'o 7' && echo 's SATISFIABLE'`,
      wrong: `echo 's SATISFIABLE'; ${values("2 2 2")}`,
      boastful: `echo 'o 9'; echo 's OPTIMUM FOUND'; ${values("0 1 2")}`,
      crashing: "echo 'out of luck' >&2; exit 3",
      silent: "true",
    });
    const own = `own='${process.execPath}' '${MISTRAL}' solve --threads 1 --output xcsp`;
    const runs = await complete("--peer", own, ...peers, "--peer", "absent=./no-such-solver");
    expect(runs).toMatchObject([
      { status: "OPTIMAL", objective: 8, checked: true },
      { status: "SAT", objective: 7, checked: false },
      { status: "ERROR", reason: expect.stringContaining("its solution is wrong: allDifferent") },
      { status: "ERROR", reason: "it claims the objective 9, but its solution has 8" },
      { status: "ERROR", reason: "it exited with status 3: out of luck" },
      { status: "ERROR", reason: "it ended without an answer" },
      { status: "ERROR", reason: '"./no-such-solver" cannot be started (ENOENT)' },
    ]);
    if (process.platform === "linux") expect(runs[0].cpuSeconds).toBeGreaterThan(0);
  });

  it("checks a FlatZinc solution through its arrays, and finds the variables that it hides", async () => {
    const model = (link: string) => `var 1..3: a; var 1..3: b; var 0..9: total;
      array [1..3] of var int: v :: output_array([1..1, 0..2]) = [a, b, 7];
      constraint int_lt(a, b); constraint ${link}([-1, -1, 1], [a, b, total], 0);
      solve maximize total;`;
    const { root, complete } = sweepWorkspace({ "1.fzn": model("int_lin_eq"), "2.fzn": model("int_lin_le") });
    const printing = (cells: string) => `echo 'v = array2d(1..1, 0..2, [${cells}]);'; echo ----------`;
    const peers = scripted(root, {
      right: `${printing("1, 2, 7")}; ${printing("2, 3, 7")}; echo ==========`,
      wrong: printing("3, 2, 7"),
      altered: printing("1, 2, 8"),
    });
    const refused = [
      { status: "ERROR", reason: "its solution is wrong: no solution has the values that it printed" },
      { status: "ERROR", reason: "its solution is wrong: v cannot hold 8" },
    ];
    const runs = await complete(...peers, "--jobs", "1");
    expect(runs).toMatchObject([
      { status: "OPTIMAL", objective: 5, checked: true },
      ...refused,
      { status: "OPTIMAL", checked: false },
      ...refused,
    ]);
    expect(runs[3].objective).toBeUndefined();
  });

  it.runIf(process.platform === "linux")(
    "ends the whole group at the limit, and ignores what comes late",
    async () => {
      const { root } = sweepWorkspace({});
      const pidFile = join(root, "pid");
      const peers = scripted(root, {
        stubborn: `trap '' TERM; sh -c 'echo $$ > ${pidFile}; echo o 4; while :; do :; done' & wait`,
        late: `bye() { echo 'o 8'; echo 's OPTIMUM FOUND'; ${values("0 1 2")}; exit; }; trap bye TERM; echo 'o 5'; sleep 60 & wait`,
      });
      const { runs } = await sweepUntilSolved({ "best.xml": BEST_PERMUTATION }, 0.7, [
        ...peers,
        "--jobs",
        "2",
      ]);
      expect(runs).toMatchObject([
        { status: "SAT", objective: 4 },
        { status: "SAT", objective: 5, checked: false },
      ]);
      expect(runs[0].cpuSeconds).toBeGreaterThan(0);
      await vi.waitUntil(() => !isRunning(pidFile), PATIENTLY);
    },
  );

  it.runIf(process.platform === "linux")("leaves no peer behind when it is killed", async () => {
    const { root, start } = sweepWorkspace({ "a.xml": PERMUTATIONS });
    const pidFile = join(root, "pid");
    const { child } = start(
      ...scripted(root, { idle: `echo $$ > ${pidFile}.new; mv ${pidFile}.new ${pidFile}; exec sleep 100` }),
    );
    await vi.waitUntil(() => existsSync(pidFile), PATIENTLY);
    expect(isRunning(pidFile)).toBe(true);
    child.kill("SIGKILL");
    await vi.waitUntil(() => !isRunning(pidFile), PATIENTLY);
  });

  it.runIf(process.platform === "linux")("holds a peer to the memory limit", async () => {
    const { complete } = sweepWorkspace({ "a.xml": PERMUTATIONS });
    const greedy = `greedy='${process.execPath}' -e 'kept = Buffer.alloc(1e8, 1); setTimeout(Date, 1e5)'`;
    expect(await complete("--peer", greedy, "--memory-limit", "80M")).toMatchObject([
      { status: "ERROR", reason: "it passed the memory limit" },
    ]);
  });

  it("exits with 1 when a peer contradicts a solution", async () => {
    const { root, start } = sweepWorkspace({ "a.xml": PERMUTATIONS });
    const peer = scripted(root, { gloomy: "echo 's UNSATISFIABLE'" });
    const { status, stdout } = await start("--config", "mac", ...peer).finished;
    expect(stdout).toMatch(/contradict/i);
    expect(status).toBe(1);
  });
});
