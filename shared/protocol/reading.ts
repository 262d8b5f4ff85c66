import type { GivenAssignment } from "../formats/assignment.ts";
import type { Place } from "../model/input-error.ts";

/** The `workerData` of a thread that reads one model or one hint, where a slot's thread would search. */
export const READER_ROLE = "reader";

export type ToReader =
  /** The next piece of a model's text. */
  | { readonly kind: "piece"; readonly text: string }
  | { readonly kind: "end" }
  /** The whole text of some values for an encoded model. */
  | { readonly kind: "assignment"; readonly encoded: Uint8Array; readonly text: string };

export type FromReader =
  | { readonly kind: "taken" }
  | { readonly kind: "warning"; readonly message: string }
  | { readonly kind: "model"; readonly encoded: Uint8Array }
  | { readonly kind: "assignment"; readonly given: GivenAssignment }
  | {
      readonly kind: "refused";
      readonly reason: string;
      readonly place: Place;
      readonly isUnsupported: boolean;
    };
