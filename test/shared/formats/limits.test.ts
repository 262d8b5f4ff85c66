/** `scripts/bench/limits.ts` measures these refusals, and those that are too costly to try here. */
import { randomBytes } from "node:crypto";
import { truncateSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import lzma from "lzma-native";
import { afterEach, expect, test } from "vitest";
import { readPortfolioFile } from "../../../coordinator/portfolio/portfolio-file.ts";
import { readAssignment, readModel, readModelText } from "../../../shared/formats/index.ts";
import { textOf } from "../../../shared/formats/input/source.ts";
import { writeJson } from "../../../shared/formats/json/writer.ts";
import { LIMITS } from "../../../shared/formats/limits.ts";
import { Model, table, toJson } from "../../../shared/model/api/index.ts";
import { instance } from "./enumeration.ts";
import { EVERYTHING } from "./samples/saved-model.ts";
import { trio } from "./samples/xcsp2.ts";
import { fileOf } from "./scratch-files.ts";

const STATED = { ...LIMITS };
const PAIR = '<array id="x" size="[2]"> 0..1 </array>';
const DEEP = 2_000_000;

const many = (count: number, item: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => item(i)).join(" ");
const evens = (count: number) => many(count, (i) => `${2 * i}`);

function savedTable(): string {
  const model = new Model();
  model.post(
    table(model.intVars("x", 2, [0, 1, 3, 5]), [
      [0, 1],
      [1, 0],
    ]),
  );
  return toJson(model);
}
const SAVED = savedTable();
const TABLE = instance(PAIR, "<extension><list>x[]</list><supports>(0,1)(1,0)</supports></extension>");

afterEach(() => Object.assign(LIMITS, STATED));

test.each([
  [
    "XCSP3 arrays",
    () => instance(many(10_000, (i) => `<array id="x${i}" size="[1000000]"> 0 1 </array>`)),
    "limit of 2000000 variables",
  ],
  ["a FlatZinc array", () => "array [1..10000000000] of var bool: x;", "limit of 2000000 variables"],
  [
    "FlatZinc arrays",
    () => many(10_000, (i) => `array [1..1000000] of var int: x${i};`),
    "limit of 2000000 variables",
  ],
  [
    "XCSP3 domains",
    () => instance(`<array id="x" size="[1000000]"> ${evens(51)} </array>`),
    "limit of 20000000 intervals",
  ],
  [
    "FlatZinc domains",
    () => `array [1..1000000] of var {${evens(51).replaceAll(" ", ",")}}: x;`,
    "limit of 20000000 intervals",
  ],
  [
    "a slide",
    () =>
      instance(
        PAIR,
        '<slide circular="true"><list collect="99999999">x[]</list><allEqual>%...</allEqual></slide>',
      ),
    "limit of 30000000 items",
  ],
  ["a FlatZinc set", () => "constraint mistral_all_different([], 1..1000000000);", "limit of 30000000 items"],
  [
    "an XCSP3 expression",
    () => instance(PAIR, `<intension>${"not(".repeat(DEEP)}</intension>`),
    "nested more than 1000 deep",
  ],
  ["XCSP 2.1 lists", () => trio("global:allDifferent", "a", "[".repeat(DEEP)), "nested more than 1000 deep"],
  ["a FlatZinc annotation", () => `var bool: p :: ${"f(".repeat(DEEP)};`, "nested more than 1000 deep"],
  ["a saved model's lists", () => `{"variables": ${"[".repeat(DEEP)}`, "nested more than 2008 deep"],
  ["a diagram", () => "constraint mistral_mdd([1], 2147483647, [1], [{1}], [0]);", "limit of 5000000 states"],
  [
    "an automaton",
    () => writeJson(EVERYTHING).replace('"stateCount":2', '"stateCount":2147483647'),
    "limit of 5000000 states",
  ],
  ["a name", () => instance(PAIR, `<allEqual>${"x".repeat(10_001)}</allEqual>`), "limit of 10000 characters"],
])("too much of %s is refused at its place, with the limit", (_, text, reason) => {
  expect(() => readModelText(text(), "m")).toThrow(new RegExp(`^m:\\d+:\\d+: .*${reason}`));
});

test.each([
  ["variables", 3, trio("odd", "b")],
  ["variables", 2, SAVED],
  ["intervals", 3, trio("odd", "b")],
  ["intervals", 6, SAVED],
  ["tableCells", 4, TABLE],
  ["tableCells", 6, trio("odd", "b")],
  ["tableCells", 4, SAVED],
  ["tableCells", 3, "array [1..3] of int: a = [1,2,3]; solve satisfy;"],
  [
    "expansion",
    80,
    instance(
      '<array id="x" size="[40]"> 0 </array>',
      "<allEqual>x[]</allEqual><allEqual>0x40 0x32</allEqual>",
    ),
  ],
  ["expandedList", 41, instance(PAIR, "<allEqual>1 0x40</allEqual>")],
  ["children", 2, TABLE],
  ["piece", 59, TABLE],
  ["document", SAVED.length, SAVED],
])("%s is limited to exactly %i", (limit, needed, text) => {
  LIMITS[limit] = needed;
  expect(() => readModelText(text)).not.toThrow();
  LIMITS[limit] = needed - 1;
  expect(() => readModelText(text)).toThrow(/the limit of \d+/);
});

test.each([
  ["", " "],
  ["<instance><!--", "a"],
  ["% ", "a;"],
  ["var bool: ", "a"],
])("%j and then endless %j is refused", async (start, filler) => {
  LIMITS.piece = 200_000;
  await expect(readModel(fileOf(start + filler.repeat(500_000)))).rejects.toThrow("limit of 200000");
});

test("many FlatZinc items are not taken for one long one", async () => {
  LIMITS.piece = 300_000;
  const text = `${many(5, (i) => `var bool: p${i} ${" ".repeat(250_000)};`)} solve satisfy;`;
  expect((await readModel(fileOf(text))).variables).toHaveLength(5);
});

test("a file that is too large is refused unread", async () => {
  const file = fileOf("<instance>");
  truncateSync(file, LIMITS.bytes + 1);
  await expect(readModel(file)).rejects.toThrow("the file is larger than the limit of 2147483648 bytes");
});

test("an archive that unpacks to too much is refused, even after an ordinary start", async () => {
  const start = gzipSync(`<instance><!-- ${randomBytes(1_000_000).toString("hex")}`, { level: 1 });
  const file = fileOf(Buffer.concat([start, ...Array(200).fill(gzipSync(" ".repeat(2 ** 20)))]));
  await expect(readModel(file)).rejects.toThrow("the limit of 200 times its size");
});

test("xz may pack a long text 1,000 times, as it does numbered declarations", async () => {
  const text = randomBytes(700)
    .toString("hex")
    .padEnd(2 ** 20);
  const member = await buffer(lzma.createStream("easyEncoder", { preset: 0 }).end(text));
  let length = 0;
  for await (const piece of textOf(fileOf(Buffer.concat(Array(66).fill(member))), {})) length += piece.length;
  expect(text.length / member.length).toBeGreaterThan(800);
  expect(length).toBeGreaterThan(LIMITS.burst);
});

test("a small model is read however well it is compressed", async () => {
  expect(await readModel(fileOf(gzipSync(TABLE + " ".repeat(2 ** 22))))).toEqual(readModelText(TABLE));
});

test("a hint and a portfolio have limits too", async () => {
  const deep = fileOf(`{"members": ${"[".repeat(100_000)}`);
  await expect(readAssignment(readModelText(TABLE), deep)).rejects.toThrow("nested more than");
  await expect(readPortfolioFile(deep)).rejects.toThrow("nested more than");
  await expect(readPortfolioFile(fileOf(" ".repeat(2 ** 20 + 1)))).rejects.toThrow("limit of 1048576 bytes");
});

test("the API counts over the whole model, and a refused call changes nothing", () => {
  const model = new Model();
  const cells = model.boolVars("p", 1000);
  expect(() => model.boolVars("q", 1_999_001)).toThrow(
    "boolVars: the model goes past the limit of 2000000 variables",
  );
  expect(() => model.intVars("q", 1e6, evens(51).split(" ").map(Number))).toThrow(
    "limit of 20000000 intervals",
  );
  expect(() => table(cells, Array(50_001).fill(cells.map(() => 0)))).toThrow("limit of 50000000 cells");
  expect(model.intVars("q", 1000, 0, 1e9)).toHaveLength(1000);
});

test("a message is short however long the word that it quotes", () => {
  expect(() => readModelText(`<${"a".repeat(100_000)}/>`)).toThrow(/^.{1,1100}$/);
});
