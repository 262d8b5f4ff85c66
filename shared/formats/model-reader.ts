import { InputError } from "../model/input-error.ts";
import type { ModelData } from "../model/model.ts";
import { Census } from "./census/census.ts";
import { FLATZINC_DIALECT, xcspDialect } from "./census/dialects.ts";
import { FlatZincReader, startsLikeFlatZinc } from "./flatzinc/reader.ts";
import { startsLikeJson } from "./json/located.ts";
import { JsonReader } from "./json/reader.ts";
import { LIMITS } from "./limits.ts";
import { placeAt } from "./places.ts";
import type { TextReader } from "./text-reader.ts";
import { XcspReader } from "./xcsp.ts";

/** Enough to tell any format by. */
const HEAD_LENGTH = 16;

/** Reads a model in whichever format its first characters show. */
export class ModelReader implements TextReader {
  private spaces = "";
  private head = "";
  private chosen: TextReader | undefined;

  constructor(private readonly onWarning?: (message: string) => void) {}

  write(text: string): void {
    if (this.chosen) return this.chosen.write(text);
    const start = this.head === "" ? text.length - text.trimStart().length : 0;
    this.spaces += text.slice(0, start);
    if (this.spaces.length > LIMITS.piece)
      throw new InputError(`the file begins with more than the limit of ${LIMITS.piece} spaces`, {
        line: 1,
        column: 1,
      });
    this.head += text.slice(start);
    if (this.head.length >= HEAD_LENGTH) this.choose();
  }

  end(): ModelData {
    return (this.chosen ?? this.choose()).end();
  }

  private choose(): TextReader {
    const { spaces, head } = this;
    const reader = (this.chosen = this.readerFor(head));
    this.spaces = this.head = "";
    reader.write(spaces.replace(/^\uFEFF/, "") + head);
    return reader;
  }

  private readerFor(head: string): TextReader {
    if (startsLikeJson(head)) return new JsonReader();
    if (startsLikeFlatZinc(head)) return new Census(FLATZINC_DIALECT, new FlatZincReader(this.onWarning));
    if (head === "" || head.startsWith("<")) return new Census(xcspDialect(), new XcspReader());
    throw new InputError(
      'this is not XML, which begins with "<", nor FlatZinc, nor a JSON model',
      placeAt(this.spaces, this.spaces.length),
    );
  }
}
