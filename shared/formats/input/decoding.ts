import { StringDecoder } from "node:string_decoder";
import { InputError } from "../../model/input-error.ts";
import { peek, startsWith, type Chunks } from "./chunks.ts";

/** Room for an XML declaration. */
const HEAD_BYTES = 256;

interface Decoder {
  write(chunk: Buffer): string;
  end(): string;
}

/** The text, in the encoding that a byte-order mark or an XML declaration gives, or else in UTF-8. */
export async function* decoded(chunks: Chunks): AsyncGenerator<string> {
  const { head, whole } = await peek(chunks, HEAD_BYTES);
  const decoder = decoderFor(encodingOf(head));
  for await (const chunk of whole) yield decoder.write(chunk);
  yield decoder.end();
}

function encodingOf(head: Buffer): string {
  if (startsWith(head, [0xff, 0xfe, 0, 0]) || startsWith(head, [0, 0, 0xfe, 0xff])) return "UTF-32";
  if (startsWith(head, [0xff, 0xfe]) || (head[0] > 0 && head[1] === 0)) return "utf-16le";
  if (startsWith(head, [0xfe, 0xff]) || (head[0] === 0 && head[1] > 0)) return "utf-16be";
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(head.toString("latin1"))?.[1];
  // A declaration that can be read a byte at a time is not in UTF-16, whatever it says.
  return declared === undefined || /^utf-?(8|16)/i.test(declared) ? "utf-8" : declared;
}

function decoderFor(encoding: string): Decoder {
  if (encoding === "utf-8") return new StringDecoder("utf8");
  if (/^(iso-8859-1|latin-?1|(us-)?ascii)$/i.test(encoding)) return new StringDecoder("latin1");
  try {
    const decoder = new TextDecoder(encoding);
    return { write: (chunk) => decoder.decode(chunk, { stream: true }), end: () => decoder.decode() };
  } catch {
    throw new InputError(`the encoding ${encoding} is not supported; save the file as UTF-8`, {
      line: 1,
      column: 1,
    });
  }
}
