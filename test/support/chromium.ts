import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installSystemPackage } from "./system-package.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const INSTALLED_APPS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

export function findChromium() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.CHROMIUM_PATH || [...onPath, ...INSTALLED_APPS].find((path) => existsSync(path));
}

/** Runs once before the tests. If it brings no browser, the tests that need one fail. */
export function setup() {
  if (!findChromium()) installSystemPackage({ "apt-get": "chromium", dnf: "chromium", apk: "chromium" });
}
