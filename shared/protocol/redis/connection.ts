import { isIP } from "node:net";
import type { ConnectionOptions } from "node:tls";
import { Redis } from "ioredis";
import { messageOf } from "../../model/error-message.ts";
import { InputError } from "../../model/input-error.ts";
import { ClusterError } from "./cluster-error.ts";

export { ClusterError };

/** Where a cluster lives. Clusters with different prefixes share a Redis without meeting. */
export interface ClusterAddress {
  readonly url: string;
  readonly prefix?: string;
  /** For `rediss://`: the certificates to trust in place of the public ones, as PEM. */
  readonly ca?: string;
}

const CONNECT_TIMEOUT_MS = 3000;
const KEEP_ALIVE_MS = 5000;
const LONGEST_RETRY_MS = 1000;

/** The address without its credentials, fit for a message. */
export function describeUrl(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // What cannot be parsed is not quoted: it may hold a password.
  if (!parsed?.hostname || !["redis:", "rediss:"].includes(parsed.protocol))
    throw new InputError("a Redis URL looks like redis://[user:password@]host[:port][/db], or rediss://...");
  return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
}

/** Connects, or fails within seconds. Once connected it reconnects for ever, and commands wait for that. */
export async function connect({ url, ca }: ClusterAddress): Promise<Redis> {
  const address = describeUrl(url);
  const redis = new Redis(url, {
    tls: tlsOptions(new URL(url), ca),
    keepAlive: KEEP_ALIVE_MS,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_TIMEOUT_MS,
    disconnectTimeout: 0,
    retryStrategy: (tries) => Math.min(50 * tries, LONGEST_RETRY_MS),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(reject, CONNECT_TIMEOUT_MS, new Error("it does not answer"));
      // The listener stays, because ioredis prints the errors that nobody listens to.
      redis.once("ready", resolve).on("error", reject);
    });
    return redis;
  } catch (error) {
    redis.disconnect();
    throw new ClusterError(`cannot use Redis at ${address}: ${reasonOf(error)}`);
  } finally {
    clearTimeout(timer);
  }
}

function tlsOptions({ protocol, hostname }: URL, ca: string | undefined): ConnectionOptions | undefined {
  if (protocol === "rediss:") {
    // Hosted services route by the server's name, which may not be an address.
    const isAddress = hostname.startsWith("[") || isIP(hostname) !== 0;
    return { ca, servername: isAddress ? undefined : hostname };
  }
  if (ca !== undefined) throw new InputError("a CA is for a rediss:// URL; redis:// is not encrypted");
  return undefined;
}

/** A connection that tried several addresses fails with an error for each, and no message of its own. */
export function reasonOf(error: unknown): string {
  return error instanceof AggregateError ? reasonOf(error.errors[0]) : messageOf(error);
}
