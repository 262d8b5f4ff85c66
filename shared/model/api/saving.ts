import { writeJson } from "../../formats/json/writer.ts";
import { Call } from "./call.ts";
import { dataOf } from "./internal.ts";
import { Model } from "./model.ts";

/** The model as versioned JSON text, which `solve` and the command line read from a file. */
export function toJson(model: Model): string {
  if (!(model instanceof Model)) new Call("toJson").refuse("model", "a Model", model);
  return writeJson(dataOf(model));
}
