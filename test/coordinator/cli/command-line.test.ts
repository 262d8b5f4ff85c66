import { execFileSync } from "node:child_process";
import { parse } from "shell-quote";
import { afterEach, describe, expect, it, vi } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { runCommandLine } from "../../../coordinator/cli/command-line.ts";
import { commandNameOf } from "../../../coordinator/cli/command.ts";
import { COMMANDS } from "../../../coordinator/cli/commands/index.ts";
import { COMPLETION_SCRIPTS } from "../../../coordinator/cli/completion-scripts.ts";
import { OPTIONS, parseFlags, timeLimitOf, USAGE } from "../../../coordinator/cli/flatzinc/flags.ts";
import { COMMON_FLAGS, vocabularyOf } from "../../../coordinator/cli/vocabulary.ts";

afterEach(() => void vi.restoreAllMocks());

/** Parses a line as `mistral` does, and gives what the command would have got instead of running it. */
async function typed(line: string) {
  const seen = { flags: undefined as unknown, stdout: "", stderr: "" };
  vi.spyOn(console, "log").mockImplementation((text) => void (seen.stdout += text));
  vi.spyOn(process.stderr, "write").mockImplementation((text, done) => {
    seen.stderr += String(text);
    (done as unknown as () => void)();
    return true;
  });
  const idle = COMMANDS.map((command) => ({ ...command, run: async (flags) => void (seen.flags = flags) }));
  const status = await runCommandLine(parse(line) as string[], idle);
  return { status, ...seen };
}

describe("what scripts rely on", () => {
  // Adding to these is free. Removing or renaming breaks a promise.
  const ADDRESS = "--redis --redis-ca --prefix";
  const OUTPUT = "--output=text|json|xcsp|flatzinc --json";
  const RACE = `--time-limit --config --portfolio --failure-limit --memory-limit --seed --target --gap
    --share=on|off --hint --robust --all --solutions --count --id --priority --keep ${ADDRESS}`;
  const PROMISED = {
    "solve <file>": `${RACE} ${OUTPUT} --threads`,
    "submit <file>": RACE,
    "wait <id>": `${ADDRESS} ${OUTPUT}`,
    "cancel <id>": `${ADDRESS} ${OUTPUT}`,
    "status [id]": `${ADDRESS} --json`,
    worker: `${ADDRESS} --slots --name --model-cache --memory-limit --stall-limit --heartbeat --http-port
      --http-host --log-level=debug|info|warn|error|silent`,
    dashboard: `${ADDRESS} --port --host --token`,
    "sweep <files..>": `${ADDRESS} --config --grid --portfolio --share=on|off --peer --seeds --time-limit
      --failure-limit --memory-limit --jobs --out --retry-errors --suggest`,
    "report <dir> [other]": "--suggest --charts",
    "check <file> <solution>": "",
    "explain <file>": "--time-limit --config --seed --threads --json",
    configs: "--json",
    "minizinc <action>": "--dir",
    "completion <shell>": "",
  };

  it("is every command, with its flags and their choices", () => {
    const actual = COMMANDS.map((command) => {
      const { flags, choices } = vocabularyOf(command);
      const spelt = flags.map((flag) =>
        choices.has(flag) ? `${flag}=${choices.get(flag).join("|")}` : flag,
      );
      return [command.usage, spelt.toSorted()];
    });
    const promised = Object.entries(PROMISED).map(([usage, flags]) => [
      usage,
      [...(flags.match(/\S+/g) ?? []), ...COMMON_FLAGS].toSorted(),
    ]);
    expect(Object.fromEntries(actual)).toEqual(Object.fromEntries(promised));
  });

  it("is the flags of fzn-mistral", () => {
    const spelt = Object.entries(OPTIONS).map(([name, flag]) =>
      "short" in flag ? `${name}/${flag.short}` : name,
    );
    const promised = `all-solutions/a intermediate/i num-solutions/n free-search/f statistics/s verbose/v parallel/p
      random-seed/r time-limit/t gap share config portfolio redis help/h version`;
    expect(spelt.toSorted()).toEqual(promised.split(/\s+/).toSorted());
  });
});

describe("help", () => {
  it.each(COMMANDS.map((command) => [commandNameOf(command), command.examples] as const))(
    "of %s has examples that the command takes",
    async (name, examples) => {
      const help = await typed(`${name} --help`);
      expect(help).toMatchObject({ status: 0, flags: undefined });
      for (const [line] of examples) {
        expect(help.stdout).toContain(`\n  ${line}`);
        const [, args] = new RegExp(`mistral (${name}[^)]*)`).exec(line);
        expect(await typed(args)).toMatchObject({ status: 0, stderr: "", flags: expect.anything() });
      }
    },
  );

  it("is also a word before a command", async () => {
    expect((await typed("help check")).stdout).toMatch(/^mistral check <file>/);
    expect((await typed("help")).stdout).toMatch(/mistral sweep[^]*Examples:/);
  });

  it("of fzn-mistral has examples that it takes", () => {
    const lines = USAGE.match(/(?<=^ {2}fzn-mistral ).*/gm);
    for (const line of lines) expect(parseFlags(line.split(" ")).positionals).toEqual(["model.fzn"]);
  });

  it("gives the version", async () => {
    expect(await typed("--version")).toMatchObject({ status: 0, stdout: manifest.version });
  });
});

describe("a mistake", () => {
  it.each([
    ["slove m.xml", "solve"],
    ["slove --help", "solve"],
    ["dash", "dashboard"],
    ["--verison", "--version"],
    ["solve m.xml --thread 2", "--threads"],
    ["solve --jsno m.xml", "--json"],
    ["solve m.xml -json", "--json"],
    ["solve m.xml --seed -5 --timeout=5", "--time-limit"],
    ["solve m.xml --timeLimit 5", "--time-limit"],
    ["--prefix p worker --slot 2", "--slots"],
    ["solve m.xml --output jsno", "json"],
    ["worker --log-level warning", "warn"],
    ["sweep m.xml --share on --share offf", "off"],
    ["solve m.xml --no-config", "--config"],
    ["minizinc instal", "install"],
    ["completion bsh", "bash"],
  ])("in `%s` gets the suggestion %s, on one line", async (line, meant) => {
    const { status, stderr, flags } = await typed(line);
    expect({ status, flags }).toEqual({ status: 2, flags: undefined });
    expect(stderr).toMatch(new RegExp(`^mistral: .*; did you mean "${meant}"\\?\n$`));
  });

  it.each([
    "",
    "m.xml",
    "solve",
    "solve a.xml b.xml",
    "solve m.xml -x",
    "solve m.xml --json=yes",
    "minizinc",
  ])("in `%s`, which is near to nothing, points to the help", async (line) => {
    const { status, stderr, flags } = await typed(line);
    expect({ status, flags }).toEqual({ status: 2, flags: undefined });
    expect(stderr).toMatch(/^mistral: .* \(see --help\)\n$/);
  });

  it("in a flag of fzn-mistral gets a suggestion", () => {
    expect(() => parseFlags(["--confg", "mac", "m.fzn"])).toThrow('did you mean "--config"?');
    expect(() => parseFlags(["-x", "m.fzn"])).toThrow('unknown flag "-x" (see --help)');
  });
});

describe("a time", () => {
  it.each([
    ["solve m.xml", "time-limit"],
    ["explain m.xml", "time-limit"],
    ["sweep m.xml", "time-limit"],
    ["submit m.xml", "keep"],
    ["worker", "stall-limit"],
    ["worker", "heartbeat"],
  ])("of `%s --%s` is seconds, or has a unit", async (command, flag) => {
    for (const [text, seconds] of Object.entries({ "90": 90, "90s": 90, "5m": 300 }))
      expect((await typed(`${command} --${flag} ${text}`)).flags).toMatchObject({ [flag]: seconds });
  });

  it("of fzn-mistral is milliseconds, or has a unit", () => {
    expect(["1500", "0", "90s", "5m"].map(timeLimitOf)).toEqual([1.5, undefined, 90, 300]);
    expect(() => timeLimitOf("soon")).toThrow("-t takes a positive time");
  });
});

describe("completion in bash", () => {
  const script = COMPLETION_SCRIPTS.bash(COMMANDS.map(vocabularyOf));
  const ask = 'COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mistral; echo "${COMPREPLY[*]}"';

  it.each([
    ["s", "solve submit status sweep"],
    ["--v", "--version"],
    ["solve m.xml --t", "--time-limit --target --threads"],
    ["worker --sl", "--slots"],
    ["wait id --output ", "text json xcsp flatzinc"],
    ["solve m.xml --config paper-n", "paper-no-restarts"],
    ["minizinc ", "install"],
    ["solve ", ""],
  ])("offers after `mistral %s`: %s", (line, offers) => {
    const args = ["-c", script + ask, "bash", "mistral", ...line.split(" ")];
    expect(execFileSync("bash", args, { encoding: "utf8" }).trim()).toBe(offers);
  });
});
