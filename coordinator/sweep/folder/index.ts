export { SWEEP_VERSION, type Entry, type Instance, type Manifest, type Settings } from "./manifest.ts";
export { readSweep, type Sweep } from "./read.ts";
export type { Improvement, Run, RunStatus } from "./run.ts";
