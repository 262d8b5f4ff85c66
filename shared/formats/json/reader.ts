import { InputError } from "../../model/input-error.ts";
import { MODEL_VERSION, type ModelData } from "../../model/model.ts";
import { LIMITS } from "../limits.ts";
import { bodySchema, HEAD } from "./document.ts";
import { LocatedJson } from "./located.ts";
import { partsFor } from "./parts.ts";
import { Survey } from "./survey.ts";

/** Gathers a saved model's text, which can only be parsed whole. */
export class JsonReader {
  private readonly survey = new Survey();
  private text = "";

  write(piece: string): void {
    if (this.text.length + piece.length > LIMITS.document)
      throw new InputError(`a JSON model is longer than the limit of ${LIMITS.document} characters`);
    this.survey.write(piece);
    this.text += piece;
  }

  end(): ModelData {
    const json = new LocatedJson(this.text, this.survey);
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
