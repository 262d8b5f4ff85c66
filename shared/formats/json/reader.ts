import * as v from "valibot";
import { InputError } from "../../model/input-error.ts";
import { MODEL_VERSION, type ModelData } from "../../model/model.ts";
import { LIMITS } from "../limits.ts";
import { bodySchema, HEAD } from "./document.ts";
import { partsFor } from "./parts.ts";
import { checkSyntax, faultOf } from "./places.ts";

/** An operation is an object and an array, inside the few levels of its constraint. */
const DEEPEST = 2 * LIMITS.nesting + 8;

/** Gathers a saved model's text, which can only be parsed whole. */
export class JsonReader {
  private text = "";

  write(piece: string): void {
    if (this.text.length + piece.length > LIMITS.text)
      throw new InputError(`a JSON model may have at most ${LIMITS.text} characters`);
    this.text += piece;
  }

  end(): ModelData {
    const { text } = this;
    const document = parsed(text);
    const { variables, tables } = checked(text, HEAD, document);
    const { format: _format, version: _version, tables: _tables, ...body } = document;
    return { version: MODEL_VERSION, ...checked(text, bodySchema(partsFor(variables.length, tables)), body) };
  }
}

function parsed(text: string): Record<string, unknown> {
  let document: Record<string, unknown>;
  try {
    document = JSON.parse(text);
  } catch (error) {
    checkSyntax(text, DEEPEST);
    throw new InputError(`not valid JSON: ${(error as Error).message}`);
  }
  if (isDeeperThan(document, DEEPEST)) checkSyntax(text, DEEPEST);
  return document;
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (levels === 0) return true;
  for (const part of Array.isArray(value) ? value : Object.values(value))
    if (isDeeperThan(part, levels - 1)) return true;
  return false;
}

function checked<Output>(text: string, schema: v.GenericSchema<unknown, Output>, input: unknown): Output {
  const result = v.safeParse(schema, input, {
    abortEarly: true,
    message: ({ expected, received }) => `expected ${expected}, but found ${received}`,
  });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  throw faultOf(
    text,
    path.map(({ key }) => key as string | number),
    message,
  );
}
