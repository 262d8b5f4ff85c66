import { spawnSync } from "node:child_process";

const refreshed = new Set();

const INSTALLERS = {
  "apt-get": (name) => [
    ...(refreshed.has("apt-get") ? [] : [["update"]]),
    ["install", "--yes", "--no-install-recommends", name],
  ],
  dnf: (name) => [["install", "--assumeyes", name]],
  apk: (name) => [["add", name]],
  brew: (name) => [["install", name]],
};

export const runs = (command) => spawnSync(command, ["--version"]).status === 0;

/** Takes the package's name for each package manager. It does nothing if a password would be needed. */
export function installSystemPackage(names) {
  const manager = Object.keys(names).find(runs);
  if (!manager) return;
  const sudo = manager === "brew" || process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  for (const step of INSTALLERS[manager](names[manager])) {
    const [command, ...args] = [...sudo, manager, ...step];
    spawnSync(command, args, { stdio: ["ignore", "inherit", "inherit"] });
  }
  refreshed.add(manager);
}
