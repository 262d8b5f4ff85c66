import * as v from "valibot";

/** Of a sweep's folder: the manifest, and the journal's lines. */
export const SWEEP_VERSION = 1;

export const MANIFEST_FILE = "manifest.json";

const Count = v.pipe(v.number(), v.safeInteger());

const Instance = v.object({
  /** Unique in the sweep: the file's path below the folder that all instances share. */
  name: v.string(),
  path: v.string(),
  /** Of the file's bytes, to tell if it changes. Absent if it could not be opened. */
  sha256: v.optional(v.string()),
});

const Named = {
  /** Unique in the sweep. */
  name: v.string(),
  /** Its value of each key of the grid. Empty unless it is a SPEC. */
  keys: v.record(v.string(), v.string()),
};

const Entry = v.variant("kind", [
  /** `base` is the `--config` that it came from, and `spec` is that with its `keys` set. */
  v.object({ ...Named, kind: v.literal("spec"), spec: v.string(), base: v.string() }),
  v.object({
    ...Named,
    kind: v.literal("race"),
    members: v.array(v.string()),
    slots: Count,
    /** The default race, whose members are chosen for each instance. */
    byKind: v.optional(v.boolean()),
    share: v.optional(v.boolean()),
  }),
  v.object({ ...Named, kind: v.literal("peer"), command: v.array(v.string()) }),
]);

const Settings = v.object({
  /** In seconds. */
  timeLimit: v.optional(v.number()),
  failureLimit: v.optional(Count),
  /** In bytes. */
  memoryLimit: v.optional(Count),
});

const Machine = v.object({
  host: v.string(),
  cpu: v.string(),
  cores: Count,
  /** In bytes. */
  memory: v.number(),
  platform: v.string(),
  node: v.string(),
});

export const Manifest = v.object({
  version: v.literal(
    SWEEP_VERSION,
    ({ received }) => `this release reads version ${SWEEP_VERSION}, not ${received}`,
  ),
  /** These five describe the sweep's first sitting. */
  release: v.string(),
  createdAt: v.string(),
  machine: Machine,
  place: v.picklist(["local", "cluster"]),
  jobs: Count,
  settings: Settings,
  instances: v.array(Instance),
  entries: v.array(Entry),
  seeds: v.array(Count),
});

export type Manifest = v.InferOutput<typeof Manifest>;
export type Instance = v.InferOutput<typeof Instance>;
/** A competitor: one configuration, a race of several, or an outside solver. */
export type Entry = v.InferOutput<typeof Entry>;
export type Settings = v.InferOutput<typeof Settings>;
