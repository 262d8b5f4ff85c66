import type { Manifest } from "../folder/index.ts";
import type { Analysis } from "../scores/analysis.ts";
import type { Change } from "../scores/comparison.ts";
import type { Effect } from "../scores/effects.ts";
import type { Suggestion } from "../scores/suggestion.ts";

/** All that a report says, on the terminal or on its page. */
export interface Findings extends Analysis {
  /** One folder, or the two that are compared. */
  readonly sources: readonly { readonly dir: string; readonly manifest: Manifest }[];
  readonly effects: readonly Effect[];
  readonly changes: readonly Change[];
  readonly suggestion?: Suggestion;
}
