import type { MessagePort } from "node:worker_threads";
import { ModelReader } from "../../../shared/formats/model-reader.ts";
import { InputError, UnsupportedError } from "../../../shared/model/input-error.ts";
import { encodeModel } from "../../../shared/protocol/codec/model-codec.ts";
import type { FromReader, ToReader } from "../../../shared/protocol/reading.ts";

/** Reads one model from the text that comes through the port, and answers each piece. */
export function hostReader(port: MessagePort): void {
  const reply = (message: FromReader): void => port.postMessage(message);
  const reader = new ModelReader((message) => reply({ kind: "warning", message }));
  port.on("message", (text: ToReader) => {
    try {
      if (text === null)
        return reply({ kind: "model", encoded: encodeModel(reader.end(), { shared: true }) });
      reader.write(text);
      reply({ kind: "taken" });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { reason, place } = error;
      reply({ kind: "refused", reason, place, isUnsupported: error instanceof UnsupportedError });
      port.removeAllListeners("message");
    }
  });
}
