import { mkdir, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../../package.json" with { type: "json" };
import { InputError } from "../../../shared/model/input-error.ts";
import { defineCommand } from "../command.ts";
import { choiceArgument, textFlag } from "../flag-values.ts";
import { print } from "../output/streams.ts";

export const minizinc = defineCommand({
  usage: "minizinc <action>",
  meaning: "`minizinc install` makes this a solver that MiniZinc can use",
  examples: [
    ["mistral minizinc install", "then: minizinc --solver mistral model.mzn data.dzn"],
    ["mistral minizinc install --dir solvers/", "then: minizinc --solver solvers/mistral.msc model.mzn"],
  ],
  flags: (yargs) =>
    yargs
      .positional("action", choiceArgument("minizinc", "write mistral.msc", ["install"]))
      .option(
        "dir",
        textFlag("write it in this folder, instead of where MiniZinc looks for the user's solvers"),
      ),
  async run({ dir }) {
    const file = await install(resolve(dir ?? userSolverFolder()));
    const solver = dir === undefined ? "mistral" : `"${file}"`;
    await print(`Wrote ${file}\nSolve with: minizinc --solver ${solver} model.mzn data.dzn\n`);
  },
});

function userSolverFolder(): string {
  return process.platform === "win32"
    ? join(process.env.APPDATA ?? join(homedir(), "AppData", "Roaming"), "MiniZinc", "solvers")
    : join(homedir(), ".minizinc", "solvers");
}

async function install(folder: string): Promise<string> {
  const file = join(folder, "mistral.msc");
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(file, `${JSON.stringify(solverConfiguration(), undefined, 2)}\n`);
  } catch (error) {
    throw new InputError(`cannot write ${file}: ${(error as Error).message}`);
  }
  return file;
}

/** Paths are relative to the bundle in `dist/`. */
function solverConfiguration(): object {
  const inPackage = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
  return {
    id: "mistral-portfolio.mistral",
    name: "Mistral",
    description: manifest.description,
    version: manifest.version,
    // Node is named, since the MiniZinc IDE may not have it on its path and Windows does not run scripts.
    executable: [process.execPath, inPackage("fzn-mistral.js")],
    mznlib: inPackage("../minizinc"),
    tags: ["cp", "int"],
    stdFlags: ["-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t", "-v"],
    extraFlags: [
      ["--config", "Race exactly this configuration; repeatable", "string", ""],
      ["--gap", "Stop within this relative gap, such as 0.05 or 5%", "string", ""],
      ["--share", "Whether attempts tell each other what they find", "opt:on:off", "on"],
      ["--redis", "Race on the cluster at this Redis URL", "string", ""],
    ],
    supportsFzn: true,
    needsSolns2Out: true,
  };
}
