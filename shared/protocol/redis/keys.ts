import { InputError } from "../../model/input-error.ts";

/** Of everything that a cluster stores: races, jobs and workers' records. */
export const FORMAT_VERSION = 1;

export const QUEUE_NAME = "queue";

const DEFAULT_PREFIX = "mistral";

/** Names go into keys, so they hold no separator, brace or wildcard. */
const NAME = /^\w[\w.-]{0,99}$/;

/**
 * A cluster's keys, all under `{PREFIX}:`. The scripts build the same names; docs/cluster.md lists them.
 * The braces keep them in one hash slot.
 */
export class Keys {
  readonly root: string;
  readonly hints: string;
  readonly open: string;
  readonly ended: string;

  constructor(prefix = DEFAULT_PREFIX) {
    this.root = `{${checkedName("a prefix", prefix)}}`;
    this.hints = `${this.root}:hints`;
    this.open = `${this.root}:open`;
    this.ended = `${this.root}:ended`;
  }

  model(hash: string): string {
    return `${this.root}:model:${hash}`;
  }

  history(race: string): string {
    return `${this.root}:race:${race}:history`;
  }

  solutions(race: string): string {
    return `${this.root}:race:${race}:solutions`;
  }
}

export function checkedName(what: string, name: string): string {
  if (NAME.test(name)) return name;
  throw new InputError(
    `${what} is up to 100 letters, digits, "_", "." and "-", and starts with neither of the last two; found ${JSON.stringify(name)}`,
  );
}
