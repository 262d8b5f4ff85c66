// The programs that the tests need beside Node. Plain JavaScript, so that CI can install them while npm is at work.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const BROWSERS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const BROWSER_APPS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

const INSTALL_COMMANDS = {
  "apt-get": ["install", "--yes", "--no-install-recommends"],
  dnf: ["install", "--assumeyes"],
  apk: ["add"],
  brew: ["install"],
};

/** For each package manager, the packages that would do, best first. */
const PROGRAMS = {
  redis: {
    isThere: () => runs("redis-server"),
    packages: { "apt-get": ["redis-server"], dnf: ["redis"], apk: ["redis"], brew: ["redis"] },
  },
  minizinc: {
    isThere: () => runs("minizinc"),
    packages: { "apt-get": ["minizinc"], brew: ["minizinc"] },
  },
  chromium: {
    isThere: findChromium,
    packages: { "apt-get": ["chromium-headless-shell", "chromium"], dnf: ["chromium"], apk: ["chromium"] },
  },
};

export const runs = (command) => spawnSync(command, ["--version"]).status === 0;

export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = BROWSERS.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM_PATH || [...onPath, ...BROWSER_APPS].find((path) => existsSync(path));
}

/** Installs nothing if a password would be needed. The tests of a program that is still missing then fail. */
export function installMissing(names = Object.keys(PROGRAMS)) {
  const missing = names.map((name) => PROGRAMS[name]).filter(({ isThere }) => !isThere());
  const manager = missing.length > 0 && Object.keys(INSTALL_COMMANDS).find(runs);
  if (!manager) return;
  const choices = missing.map(({ packages }) => packages[manager]).filter(Boolean);
  if (choices.length === 0) return;
  if (manager === "apt-get") ask(manager, ["update"]);
  const install = (...packages) => ask(manager, [...INSTALL_COMMANDS[manager], ...packages]);
  // All at once is quickest, but one unknown package fails the others too.
  if (!install(...choices.map(([best]) => best)))
    for (const packages of choices) packages.some((name) => install(name));
}

function ask(manager, args) {
  const sudo = manager === "brew" || process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  const [command, ...rest] = [...sudo, manager, ...args];
  return spawnSync(command, rest, { stdio: ["ignore", "inherit", "inherit"] }).status === 0;
}

/** Runs once before the tests. */
export function setup() {
  installMissing();
}
