import { readFileSync } from "node:fs";
import type { Argv, InferredOptionTypes } from "yargs";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ClusterAddress } from "../../../shared/protocol/redis/connection.ts";
import { HIGHEST_PRIORITY } from "../../../shared/protocol/redis/jobs.ts";
import type { Cluster } from "../../race/cluster/cluster.ts";
import type { SubmitOptions } from "../../race/cluster/submit.ts";
import { durationFlag, integerFlag, textFlag } from "../flag-values.ts";
import { printError } from "../output/streams.ts";

const DEFAULT_URL = "redis://127.0.0.1:6379";

const ADDRESS_FLAGS = {
  redis: textFlag(`the cluster's Redis; else MISTRAL_REDIS_URL, else ${DEFAULT_URL}`),
  "redis-ca": textFlag("a PEM file of the CA that signed a rediss:// server; else MISTRAL_REDIS_CA"),
  prefix: textFlag("keeps clusters on one Redis apart; else MISTRAL_PREFIX, else mistral"),
} as const;

const SUBMISSION_FLAGS = {
  id: textFlag("the race's id on the cluster; submitting it again starts nothing"),
  priority: integerFlag(
    "priority",
    "on the cluster, higher goes first; 0 by default",
    -HIGHEST_PRIORITY,
    HIGHEST_PRIORITY,
  ),
  keep: durationFlag("keep", "how long the cluster keeps the ended race; 7d by default"),
} as const;

export type AddressFlags = Partial<InferredOptionTypes<typeof ADDRESS_FLAGS>>;
export type SubmissionFlags = AddressFlags & Partial<InferredOptionTypes<typeof SUBMISSION_FLAGS>>;

export function withAddressFlags<Others>(yargs: Argv<Others>): Argv<Others & AddressFlags> {
  return yargs.options(ADDRESS_FLAGS) as Argv<Others & AddressFlags>;
}

export function withSubmissionFlags<Others>(yargs: Argv<Others>): Argv<Others & SubmissionFlags> {
  return withAddressFlags(yargs).options(SUBMISSION_FLAGS) as Argv<Others & SubmissionFlags>;
}

export function addressOf({ redis, prefix, "redis-ca": caFile }: AddressFlags): ClusterAddress {
  const { MISTRAL_REDIS_URL, MISTRAL_REDIS_CA, MISTRAL_PREFIX } = process.env;
  return {
    url: redis ?? (MISTRAL_REDIS_URL || DEFAULT_URL),
    prefix: prefix ?? (MISTRAL_PREFIX || undefined),
    ca: readCertificates(caFile ?? (MISTRAL_REDIS_CA || undefined)),
  };
}

function readCertificates(file: string | undefined): string | undefined {
  if (file === undefined) return undefined;
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (error) {
    throw new InputError(`the CA cannot be read (${(error as NodeJS.ErrnoException).code})`, { file });
  }
  if (text.includes("-----BEGIN CERTIFICATE-----")) return text;
  throw new InputError("the CA must be a certificate in PEM form", { file });
}

export function submitOptionsOf({ id, priority, keep }: SubmissionFlags): SubmitOptions {
  return { id, priority, keepSeconds: keep };
}

/** The connections end with the process. */
export async function openCluster(flags: AddressFlags): Promise<Cluster> {
  const { Cluster } = await import("../../race/cluster/cluster.ts");
  return Cluster.connect(addressOf(flags));
}

/** Also warns if Redis may drop the race. */
export async function openClusterToSubmit(flags: AddressFlags): Promise<Cluster> {
  const cluster = await openCluster(flags);
  const warning = await cluster.evictionWarning();
  if (warning) await printError(`mistral: ${warning}`);
  return cluster;
}

export function warnOfIdleThreads(flag: string): Promise<void> {
  return printError(
    `mistral: warning: ${flag} has no effect with --redis, where the workers' slots run the race`,
  );
}
