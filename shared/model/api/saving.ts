import { writeJson } from "../../formats/json/writer.ts";
import { writeXcsp3 } from "../../formats/xcsp3/writing/instance.ts";
import { Call } from "./call.ts";
import { dataOf } from "./internal.ts";
import { Model } from "./model.ts";

/** The model as versioned JSON text, which `solve` and the command line read from a file. */
export function toJson(model: Model): string {
  if (!(model instanceof Model)) new Call("toJson").refuse("model", "a Model", model);
  return writeJson(dataOf(model));
}

/** The model as XCSP3 text, for other solvers too. A name that is no valid id there is made into one. */
export function toXcsp3(model: Model): string {
  if (!(model instanceof Model)) new Call("toXcsp3").refuse("model", "a Model", model);
  return writeXcsp3(dataOf(model));
}
