import { tmpdir } from "node:os";
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import lzma from "lzma-native";
import { afterEach, expect, test, vi } from "vitest";
import { readPortfolioFile } from "../../../coordinator/portfolio/portfolio-file.ts";
import { readModel, readModelText } from "../../../shared/formats/index.ts";
import { instance } from "./enumeration.ts";
import { fileOf } from "./scratch-files.ts";

const TEXT =
  '<instance format="XCSP3" type="CSP"><variables><var id="n" note="café"> 1..3 </var></variables><constraints><intension> ne(n,2) </intension></constraints></instance>';

/** TEXT as two bzip2 streams, the way that parallel compressors write it. */
const BZIP2 =
  "QlpoOTFBWSZTWQTfa2IAAAWfgFAACAcIAEhAPyfdICAAVFNGgDQAANU0/VNNPSNPUG0aRzYisZ7ZQKCT9ugVQoNZYF/aRbDs0LXNNJo/xHtSTlsTW+LuSKcKEgCb7WxAQlpoOTFBWSZTWcxWd+IAACiZlFBluAc7JZ0AACAIACAASGpo1D0R6IG1MTCVPUmm1BoZAaNODk/C9LWa0cN5wkIAnIqC1iBtUxfAaMWo/VCF2xZlcSK1+IUmTgIdoUjqJRWzjPB48RItb8XckU4UJDMVnfiA";

const COMPRESSORS = {
  gzip: async (text) => gzipSync(text),
  xz: (text) => buffer(lzma.createStream("easyEncoder", { preset: 0 }).end(text)),
  lzma: (text) => buffer(lzma.createStream("aloneEncoder", { preset: 0 }).end(text)),
  bzip2: async () => Buffer.from(BZIP2, "base64"),
};

const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${TEXT}`;

function replaceStandardInput(): PassThrough {
  const input = new PassThrough();
  vi.spyOn(process, "stdin", "get").mockReturnValue(input);
  return input;
}

afterEach(() => vi.restoreAllMocks());

test.each(Object.entries(COMPRESSORS))("%s is told from the content", async (_, compress) => {
  expect(await readModel(fileOf(await compress(TEXT)))).toEqual(readModelText(TEXT));
});

test.each(Object.entries(COMPRESSORS))("%s that is cut short is refused", async (name, compress) => {
  const file = fileOf((await compress(TEXT)).subarray(0, -12));
  await expect(readModel(file)).rejects.toThrow(`${file}: the ${name} data is damaged or cut short`);
});

test.each(Object.entries(COMPRESSORS))("%s is refused once it expands past the cap", async (_, compress) => {
  await expect(readModel(fileOf(await compress(TEXT)), { maxBytes: 100 })).rejects.toThrow(
    "limit of 100 bytes",
  );
});

test.each([
  ["a UTF-8 byte-order mark", Buffer.from(`\uFEFF${declaring("UTF-8")}`)],
  ["UTF-16LE", Buffer.from(`\uFEFF${declaring("UTF-16")}`, "utf16le")],
  ["UTF-16BE with no mark", Buffer.from(TEXT, "utf16le").swap16()],
  ["Latin-1", Buffer.from(declaring("ISO-8859-1"), "latin1")],
  ["Latin-1 that is not declared", Buffer.from(TEXT, "latin1")],
  ["space before the declaration", ` ${declaring("UTF-8")}\r\n\r\n`],
  ["CDATA, comments and references", TEXT.replace("ne(n,2)", "<![CDATA[ne(]]>\tn<!-- not two -->,&#50;)")],
])("%s reads like the clean file", async (_, content) => {
  expect(await readModel(fileOf(content))).toEqual(readModelText(TEXT));
});

test("a portfolio may be in UTF-16, as PowerShell writes it", async () => {
  const file = fileOf(Buffer.from('\uFEFF{ "version": 1,\r\n"members": ["mac"] }', "utf16le"));
  expect(await readPortfolioFile(file)).toEqual(["mac"]);
});

test("a file of many chunks reads like its text, and lets other work run meanwhile", async () => {
  const args = Array.from({ length: 20_000 }, (_, i) => `<args note="é"> x[${i % 97}] ${i} </args>`).join(
    "\r\n",
  );
  const text = instance(
    '<array id="x" size="[97]"> 0..9 </array>',
    `<group><intension> ne(%0,%1) </intension>${args}</group>`,
  );
  const file = fileOf(await COMPRESSORS.lzma(text));
  let turns = 0;
  let next = setImmediate(function turn() {
    turns++;
    next = setImmediate(turn);
  });
  const model = await readModel(file).finally(() => clearImmediate(next));
  expect(turns).toBeGreaterThan(4);
  expect(JSON.stringify(model)).toBe(JSON.stringify(readModelText(text)));
});

test("standard input may come compressed, a byte at a time", async () => {
  const input = replaceStandardInput();
  const reading = readModel("-");
  for (const byte of gzipSync(TEXT))
    await new Promise((resume) => input.write(Buffer.of(byte), () => setImmediate(resume)));
  input.end();
  expect(await reading).toEqual(readModelText(TEXT));
});

test("a signal ends the wait for standard input", async () => {
  replaceStandardInput().write("<instance>");
  const controller = new AbortController();
  const reading = readModel("-", { signal: controller.signal });
  setImmediate(() => controller.abort(new Error("out of time")));
  await expect(reading).rejects.toThrow("out of time");
});

test("what cannot be read is named", async () => {
  await expect(readModel("no-such-model.xml")).rejects.toThrow("no-such-model.xml: no such file");
  await expect(readModel(tmpdir())).rejects.toThrow("this is a directory");
  await expect(readModel(fileOf(""))).rejects.toThrow("the file is empty");
  await expect(readModel(fileOf(declaring("EBCDIC")))).rejects.toThrow(
    "the encoding EBCDIC is not supported",
  );
});
