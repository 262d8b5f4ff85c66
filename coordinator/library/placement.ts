import { checkOptions, integer, isObject, isText, TEXT, type Rules } from "./portable/option-rules.ts";
import { InputError } from "../../shared/model/input-error.ts";

/** Where a cluster lives. */
export interface RedisAddress {
  /** `redis[s]://[user:password@]host[:port][/db]` */
  readonly url: string;
  /** Clusters with different prefixes share a Redis without meeting. It is `mistral` by default. */
  readonly prefix?: string;
  /** For `rediss://`: the certificates to trust in place of the public ones, as PEM text. */
  readonly ca?: string;
}

/** Where a race runs. */
export interface Placement {
  /** Local threads; one a core by default. */
  readonly threads?: number;
  /** Race on the cluster at this URL or address instead. */
  readonly redis?: string | RedisAddress;
}

export const MOST_THREADS = 1024;

export const PLACEMENT_RULES: Rules<Placement> = {
  threads: integer(1, MOST_THREADS),
  redis: { takes: "a URL, or { url, prefix, ca }", accepts: (value) => isText(value) || isObject(value) },
};

export function addressOf(redis: string | RedisAddress): RedisAddress {
  const address = isText(redis) ? { url: redis } : redis;
  checkOptions("redis", address, { url: TEXT, prefix: TEXT, ca: TEXT } satisfies Rules<RedisAddress>);
  if (address.url === undefined) throw new InputError("redis: the address needs a url");
  return address;
}
