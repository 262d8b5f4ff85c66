import { afterEach, expect, test } from "vitest";
import { Census } from "../../../shared/formats/census/census.ts";
import { FLATZINC_DIALECT, xcspDialect } from "../../../shared/formats/census/dialects.ts";
import { readModelText } from "../../../shared/formats/index.ts";
import { Survey } from "../../../shared/formats/json/survey.ts";
import { LIMITS } from "../../../shared/formats/limits.ts";

const STATED = { ...LIMITS };

const XCSP3 = `<?xml version="1.0"?><instance><variables><!-- <var id="a"> 1 3 </var> --><?skip <var ?>
  <var id="a"> -3 -1..1 2 4.. 9 </var><var id="b">1 3 <!-- gap --> 2</var>
  <var id="c" note="> 1 3 5"> 1 3 2 </var><var id="d" type="symbolic"> p q </var>
  <var id="e" as="b"/>
</variables><annotations><output><var id="f"/></output></annotations></instance>`;

const XCSP2 = `<instance><presentation><variable name="a"/></presentation>
<domains><domain name="D">0</domain></domains><variables><variable name="a" domain="D"/>
<variable name="b" domain="D"></variable></variables></instance>`;

const FLATZINC = String.raw`% var bool: a;
predicate p(var int: x, var int: y); var {-3,-1,0,1,5}: a :: note("\"; var bool: b; %");
var {1,3,2}: b % ; var bool: c;
  ; array [1..1] of var int: all = [a];
var {2,4,6}: c = 2; solve satisfy;`;

const JSON_MODEL = String.raw`{"format":"mistral-model","version":1,"constraints":[{"kind":"allEqual","list":[1,2,3,4],"except":[]}],
"variables":[{"name":"\"},{[[\\","domain":[[0,0],[2,2]]},
{"name":"tables","domain":[[0,1]]}],"tables":[[1,2],
[1,"*",3]]}`;

const LONG_JSON = `{"format":"mistral-model","version":1,"constraints":[],
"variables":[{"name":"x","domain":[${Array.from({ length: 99 }, (_, i) => `[${-2 * (99 - i)},${-2 * (99 - i)}]`).join(", ")},
[0,0]]}],"tables":[[${'-1, "*",'.repeat(49)}0
,0]]}`;

const UNREAD = { write() {}, end: () => undefined };
const xcsp = () => new Census(xcspDialect(), UNREAD);
const flatZinc = () => new Census(FLATZINC_DIALECT, UNREAD);
const json = () => new Survey();

afterEach(() => Object.assign(LIMITS, STATED));

test.each([
  ["XCSP3", "variables", 5, "4:3", XCSP3, xcsp],
  ["XCSP3", "intervals", 3, "2:3", XCSP3, xcsp],
  ["XCSP 2.1", "variables", 2, "3:1", XCSP2, xcsp],
  ["FlatZinc", "variables", 3, "5:1", FLATZINC, flatZinc],
  ["FlatZinc", "intervals", 3, "2:38", FLATZINC, flatZinc],
  ["JSON", "variables", 2, "3:1", JSON_MODEL, json],
  ["JSON", "intervals", 3, "3:28", JSON_MODEL, json],
  ["JSON", "tableCells", 3, "4:7", JSON_MODEL, json],
  ["long JSON", "intervals", 100, "3:1", LONG_JSON, json],
  ["long JSON", "tableCells", 100, "4:1", LONG_JSON, json],
])("%s has its %s counted unread, however it is cut", (_, limit, count, place, text, counter) => {
  expect(() => readModelText(text)).not.toThrow();
  for (const size of [1, 2, 3, 7, 50, 500, text.length]) {
    const countAll = () => {
      const counting = counter();
      for (let at = 0; at < text.length; at += size) counting.write(text.slice(at, at + size));
      counting.end?.();
    };
    LIMITS[limit] = count;
    expect(countAll).not.toThrow();
    LIMITS[limit] = count - 1;
    expect(countAll).toThrow(new RegExp(`^line:${place}: .* the limit of `));
  }
});

test("the reader gets nothing before the declarations end, and then all in order", () => {
  const pieces = ["var bool: p;", "var bool: q;", "constraint bool_eq(p,q);", "solve satisfy;"];
  const taken = [];
  const census = new Census(FLATZINC_DIALECT, { ...UNREAD, write: (text) => taken.push(text) });
  expect(pieces.map((piece) => (census.write(piece), taken.length))).toEqual([0, 0, 3, 4]);
  expect(taken).toEqual(pieces);
});

test("a FlatZinc array is counted by its items, before they are read", () => {
  LIMITS.tableCells = 2;
  expect(() =>
    readModelText("array [1..2] of set of int: a = [{1,2,3},{4,5}]; solve satisfy;"),
  ).not.toThrow();
  expect(() => readModelText("array [1..2] of int: a = [1,2,]; solve satisfy;")).not.toThrow();
  expect(() => readModelText("array [1..3] of int: a = [1, -2,unknown];")).toThrow("limit of 2 items");
});
