import { installSystemPackage, runs } from "./system-package.ts";

/** Runs once before the tests. If it brings no MiniZinc, the tests that need one fail. */
export function setup() {
  if (!runs("minizinc")) installSystemPackage({ "apt-get": "minizinc", brew: "minizinc" });
}
