import type { Place } from "../model/input-error.ts";

/** The `workerData` of a thread that reads one model, where a slot's thread would search. */
export const READER_ROLE = "reader";

/** The next piece of the model's text, or `null` after the last. */
export type ToReader = string | null;

export type FromReader =
  | { readonly kind: "taken" }
  | { readonly kind: "warning"; readonly message: string }
  | { readonly kind: "model"; readonly encoded: Uint8Array }
  | {
      readonly kind: "refused";
      readonly reason: string;
      readonly place: Place;
      readonly isUnsupported: boolean;
    };
