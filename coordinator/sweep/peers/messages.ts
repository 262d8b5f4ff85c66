import type { Settings } from "../folder/manifest.ts";
import type { PeerAccount } from "./supervision.ts";
import type { ObjectiveShape } from "./transcript.ts";

/** What a sweep asks of a keeper. */
export interface PeerOrder {
  readonly command: readonly string[];
  readonly file: string;
  readonly seed: number;
  readonly settings: Settings;
  readonly shape: ObjectiveShape;
}

export type KeeperReply = PeerAccount | { readonly failure: string };
