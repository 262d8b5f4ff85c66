import type { Argv } from "yargs";
import { outlineOf } from "../../../shared/protocol/result.ts";
import type { Cluster } from "../../race/cluster/cluster.ts";
import { presentRace, withOutputFlags, type OutputFlags } from "../output/present.ts";
import { withAddressFlags, type AddressFlags } from "./flags.ts";

export type JoinFlags = AddressFlags & OutputFlags & { readonly id: string };

export function withJoinFlags(yargs: Argv): Argv<JoinFlags> {
  const id = { type: "string", demandOption: true, describe: "what submit printed" } as const;
  return withOutputFlags(withAddressFlags(yargs.positional("id", id)));
}

/** Shows a race that was submitted earlier. If the output is closed, the race goes on. */
export async function joinRace(cluster: Cluster, flags: JoinFlags): Promise<void> {
  const { model, request } = await cluster.recall(flags.id);
  const leaving = new AbortController();
  await presentRace(outlineOf(model), request.goal, flags, (observer) => ({
    result: cluster.wait(flags.id, model, observer, leaving.signal),
    cancel: () => leaving.abort(),
  }));
}
