import { InputError } from "../../model/input-error.ts";
import { MODEL_VERSION, type ModelData } from "../../model/model.ts";
import { LIMITS } from "../limits.ts";
import { bodySchema, HEAD } from "./document.ts";
import { LocatedJson } from "./located.ts";
import { partsFor } from "./parts.ts";
import { surveyOf } from "./survey.ts";

/** Gathers a saved model's text, which can only be parsed whole. */
export class JsonReader {
  private readonly pieces: string[] = [];
  private length = 0;

  write(piece: string): void {
    this.length += piece.length;
    if (this.length > LIMITS.document)
      throw new InputError(`a JSON model is longer than the limit of ${LIMITS.document} characters`);
    this.pieces.push(piece);
  }

  end(): ModelData {
    // Joining the pieces doubles their memory, so it waits for the survey.
    const survey = surveyOf(this.pieces);
    const json = new LocatedJson(this.pieces.splice(0).join(""), survey);
    const { variables, tables } = json.checked(HEAD);
    const {
      format: _format,
      version: _version,
      tables: _tables,
      ...body
    } = json.value as Record<string, unknown>;
    return { version: MODEL_VERSION, ...json.checked(bodySchema(partsFor(variables.length, tables)), body) };
  }
}
