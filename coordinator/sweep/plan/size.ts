import { counted } from "../../cli/output/quantities.ts";
import type { Manifest } from "../folder/manifest.ts";

export function runCountOf({ instances, entries, seeds }: Manifest): number {
  return instances.length * entries.length * seeds.length;
}

/** What that count is the product of, in words. */
export function factorsOf({ instances, entries, seeds }: Manifest): string[] {
  return [
    counted(instances.length, "instance"),
    counted(entries.length, "configuration"),
    counted(seeds.length, "seed"),
  ];
}
