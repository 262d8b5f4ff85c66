import type { Constraint } from "../../model/constraint.ts";
import { refuseCode } from "../../model/custom/code.ts";
import { messageOf } from "../../model/error-message.ts";
import { InputError } from "../../model/input-error.ts";
import { MODEL_VERSION, type ModelData, type StreamedModel } from "../../model/model.ts";
import { completed, endsStep, mapInSteps, type Steps } from "../../model/steps.ts";
import { NaturalReader } from "./bytes.ts";
import { decodeDictionary, encodeDictionary } from "./dictionary.ts";
import { ValueReader } from "./value-reader.ts";
import { ValueWriter } from "./value-writer.ts";

/**
 * The layout: this header in 32-bit words, the cells of all tables, the dictionary as JSON, and the stream of
 * tagged values: the model without its constraints, their number, and each in turn. Words are in the machine's byte order, and the magic number tells if that differs.
 */
const enum Header {
  Magic,
  Version,
  Cells,
  DictionaryBytes,
  StreamBytes,
  Words,
}

const MAGIC = 0x4c54534d; // "MSTL"
export const CODEC_VERSION = 1;
/** From this many constraints on, their objects outweigh all that an attempt builds from them. */
const STREAMED_CONSTRAINTS = 200_000;
const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;

/** Equal models give equal bytes. With `shared`, threads can read them, tables included, without a copy. */
export function encodeModel(model: ModelData, options?: { shared?: boolean }): Uint8Array {
  return completed(encodeInSteps(model, options));
}

export function* encodeInSteps(model: ModelData, { shared = false } = {}): Steps<Uint8Array> {
  const writer = new ValueWriter();
  const { constraints, ...head } = model;
  yield* writer.writeInSteps(head);
  writer.write(constraints.length);
  for (let index = 0; index < constraints.length; index++) {
    refuseCode(constraints[index], "sent to a cluster");
    writer.write(constraints[index]);
    if (endsStep(index)) yield;
  }
  return laidOut(writer, shared);
}

function laidOut(writer: ValueWriter, shared: boolean): Uint8Array {
  const dictionary = encodeDictionary(writer.dictionary);
  const stream = writer.stream.bytes;
  const cellCount = writer.tables.reduce((count, table) => count + table.length, 0);
  const wordCount = Header.Words + cellCount;
  const size = wordCount * WORD_BYTES + dictionary.length + stream.length;
  const bytes = new Uint8Array(shared ? new SharedArrayBuffer(size) : new ArrayBuffer(size));
  const words = new Int32Array(bytes.buffer, 0, wordCount);
  words.set([MAGIC, CODEC_VERSION, cellCount, dictionary.length, stream.length]);
  let offset: number = Header.Words;
  for (const table of writer.tables) {
    words.set(table, offset);
    offset += table.length;
  }
  bytes.set(dictionary, words.byteLength);
  bytes.set(stream, words.byteLength + dictionary.length);
  return bytes;
}

/** The model's tables are views on the bytes, so neither may be changed afterwards. */
export function decodeModel(encoded: Uint8Array): ModelData {
  return completed(decodeInSteps(encoded));
}

export function* decodeInSteps(encoded: Uint8Array): Steps<ModelData> {
  const model = yield* openModel(encoded, 0);
  return { ...model, constraints: yield* mapInSteps(model.constraints, (constraint) => constraint) };
}

/** As `decodeModel`, but a large model's constraints are decoded again on each pass instead of being kept. */
export function streamModel(encoded: Uint8Array, streamedFrom = STREAMED_CONSTRAINTS): StreamedModel {
  return completed(openModel(encoded, streamedFrom));
}

/** Decodes all but the constraints, and those too if they are fewer than `streamedFrom`. */
export function* openModel(encoded: Uint8Array, streamedFrom: number): Steps<StreamedModel> {
  const bytes = encoded.byteOffset % WORD_BYTES === 0 ? encoded : new Uint8Array(encoded);
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / WORD_BYTES));
  if (words.length < Header.Words || words[Header.Magic] !== MAGIC)
    throw new InputError("not an encoded model");
  expectVersion("encoding", words[Header.Version], CODEC_VERSION);
  const reader = yield* stepsUnlessDamaged(openSections(bytes, words));
  const head = (yield* stepsUnlessDamaged(reader.readInSteps())) as Omit<ModelData, "constraints">;
  expectVersion("format", head.version, MODEL_VERSION);
  const count = unlessDamaged(() => reader.read()) as number;
  const constraints = { [Symbol.iterator]: () => readConstraints(reader.fork(), count) };
  return { ...head, constraints: count < streamedFrom ? [...constraints] : constraints };
}

function* readConstraints(reader: ValueReader, count: number): Generator<Constraint> {
  const read = (): unknown => reader.read();
  for (let i = 0; i < count; i++) {
    const constraint = unlessDamaged(read) as Constraint;
    refuseCode(constraint, "read from stored data");
    yield constraint;
  }
}

function* openSections(bytes: Uint8Array, words: Int32Array): Steps<ValueReader> {
  const cells = words.subarray(Header.Words, Header.Words + words[Header.Cells]);
  const dictionaryStart = (Header.Words + words[Header.Cells]) * WORD_BYTES;
  const streamStart = dictionaryStart + words[Header.DictionaryBytes];
  if (streamStart + words[Header.StreamBytes] !== bytes.length) throw new RangeError("its length is wrong");
  const dictionary = yield* decodeDictionary(bytes.subarray(dictionaryStart, streamStart));
  return new ValueReader(new NaturalReader(bytes.subarray(streamStart)), dictionary, cells);
}

function unlessDamaged<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw damageBehind(error);
  }
}

function* stepsUnlessDamaged<Value>(steps: Steps<Value>): Steps<Value> {
  try {
    return yield* steps;
  } catch (error) {
    throw damageBehind(error);
  }
}

function damageBehind(error: unknown): InputError {
  return new InputError(`the encoded model is damaged: ${messageOf(error)}`);
}

function expectVersion(what: string, found: number, known: number): void {
  if (found !== known)
    throw new InputError(`the model's ${what} has version ${found}, and this release reads version ${known}`);
}
