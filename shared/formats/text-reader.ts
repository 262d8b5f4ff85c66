import type { ModelData } from "../model/model.ts";

/** Takes a model's text piece by piece. */
export interface TextReader {
  write(text: string): void;
  end(): ModelData;
}
