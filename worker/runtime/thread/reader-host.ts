import type { MessagePort } from "node:worker_threads";
import { parseAssignment } from "../../../shared/formats/assignment.ts";
import { ModelReader } from "../../../shared/formats/model-reader.ts";
import { InputError, UnsupportedError } from "../../../shared/model/input-error.ts";
import { encodeModel, streamModel } from "../../../shared/protocol/codec/model-codec.ts";
import type { FromReader, ToReader } from "../../../shared/protocol/reading.ts";

/** Reads the text that comes through the port, and answers each message. */
export function hostReader(port: MessagePort): void {
  const reply = (message: FromReader): void => port.postMessage(message);
  const reader = new ModelReader((message) => reply({ kind: "warning", message }));
  port.on("message", (message: ToReader) => {
    try {
      reply(answerTo(message, reader));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { reason, place } = error;
      reply({ kind: "refused", reason, place, isUnsupported: error instanceof UnsupportedError });
      port.removeAllListeners("message");
    }
  });
}

function answerTo(message: ToReader, reader: ModelReader): FromReader {
  if (message.kind === "end") return { kind: "model", encoded: encodeModel(reader.end(), { shared: true }) };
  if (message.kind === "assignment") {
    const model = { ...streamModel(message.encoded, 0), constraints: [] };
    return { kind: "assignment", given: parseAssignment(model, message.text) };
  }
  reader.write(message.text);
  return { kind: "taken" };
}
