import { expect, vi } from "vitest";
import { clusterCommands, PATIENTLY } from "../../support/cluster-commands.ts";

/** A new cluster, and the built dashboard on it. */
export async function servedCluster(flags: string[] = [], redisUrl?: string) {
  const commands = await clusterCommands(redisUrl);
  const dashboard = commands.start("dashboard", "--port", "0", ...flags);
  await vi.waitFor(() => expect(dashboard.output.stdout, dashboard.output.stderr).toContain("\n"), PATIENTLY);
  return { ...commands, dashboard, url: dashboard.output.stdout.trim() };
}

export function requestFor(file: string, ...members: string[]) {
  return { file, lineup: { members, endless: false }, goal: {}, startedAt: Date.now() };
}
