/**
 * Gives the built `mistral solve` inputs that pass each limit, and prints what every refusal costs.
 * Usage: tsx scripts/bench/limits.ts [PATTERN]. It needs `bzip2`, and exits with 1 if a refusal is amiss.
 */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import lzma from "lzma-native";
import { LIMITS } from "../../shared/formats/limits.ts";

/** A number is the size of a file that holds only zeros, and takes no room. */
type Content = string | Buffer | number;

const MOST_SECONDS = 5;
const MOST_MEGABYTES = 512;
const DEEP = 2_000_000;
const UNPACKED_BYTES = 1e11;
const REPORT_USAGE = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const VARIABLES = '<instance><variables><array id="x" size="[2]">0 1</array></variables><constraints>';
const TABLE = `${VARIABLES}<extension><list>x[]</list><supports>`;
const XCSP2 =
  '<instance><presentation/><predicates><predicate name="p"><parameters/><expression><functional>';

const many = (count: number, item: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => item(i)).join("\n");
const nested = (open: string, close: string): string => `${open.repeat(DEEP)}1${close.repeat(DEEP)}`;
const xcsp3 = (variables: string, constraints = ""): string =>
  `<instance><variables>${variables}</variables><constraints>${constraints}</constraints></instance>`;
const array = (id: string, size: string, domain = "0 1"): string =>
  `<array id="${id}" size="${size}">${domain}</array>`;
const saved = (variables: string, tables = ""): string =>
  `{"format":"mistral-model","version":1,"variables":[${variables}],"constraints":[],"tables":[${tables}]}`;
const pastVariables = (item: (i: number) => string): string => many(LIMITS.variables + 1, item);
/** Every variable has the same 1,000 intervals. */
const pastIntervals = (item: (i: number) => string): string => many(LIMITS.intervals / 1000 + 1, item);
const EVENS = Array.from({ length: 1000 }, (_, i) => 2 * i);
const [SPACED, LISTED, PAIRED] = [EVENS.join(" "), EVENS.join(), JSON.stringify(EVENS.map((n) => [n, n]))];
const SAVED_VARIABLE = '{"name":"y","domain":[[0,1]]}';

const INPUTS: Record<string, () => Content | Promise<Content>> = {
  "variables: an XCSP3 array": () => xcsp3(array("x", "[100000][100000]")),
  "variables: XCSP3 arrays": () => xcsp3(many(1e4, (i) => array(`x${i}`, "[1000000]"))),
  "variables: XCSP3 mixed arrays": () =>
    xcsp3(many(1e4, (i) => array(`x${i}`, "[1000000]", '<domain for="others">0</domain>'))),
  "variables: a FlatZinc array": () => "array [1..10000000000] of var int: x; solve satisfy;",
  "variables: FlatZinc arrays": () => many(1e5, (i) => `array [1..100000] of var int: x${i};`),
  "intervals: XCSP3": () =>
    xcsp3(
      array(
        "x",
        "[1000000]",
        many(1e4, (i) => `${2 * i}`),
      ),
    ),
  "spelled out: XCSP3 variables": () => xcsp3(pastVariables((i) => `    <var id="x${i}"> 0..9 </var>`)),
  "spelled out: XCSP 2.1 variables": () =>
    `<instance><domains><domain name="D">0</domain></domains><variables>
    ${pastVariables((i) => `    <variable name="V${i}" domain="D"/>`)}</variables></instance>`,
  "spelled out: FlatZinc variables": () =>
    pastVariables((i) => `var bool: X_INTRODUCED_${i}_ ::var_is_introduced :: is_defined_var;`),
  "spelled out: JSON variables": () =>
    saved(pastVariables((i) => `    {"name":"x[${i}]","domain":[[0,9]]},`) + SAVED_VARIABLE),
  "spelled out: XCSP3 intervals": () =>
    xcsp3(pastIntervals((i) => `<var id="x${i}">${SPACED} ${i + 2000}</var>`)),
  "spelled out: FlatZinc intervals": () => pastIntervals((i) => `var {${LISTED}}: x${i};`),
  "spelled out: JSON intervals": () =>
    saved(pastIntervals((i) => `{"name":"x${i}","domain":${PAIRED}},`) + SAVED_VARIABLE),
  "spelled out: a JSON table": () => saved(SAVED_VARIABLE, `[${"100,".repeat(LIMITS.tableCells)}1]`),
  "spelled out: a FlatZinc array": () =>
    `constraint mistral_table([0],[${"0,".repeat(LIMITS.tableCells)}1]);`,
  "length: JSON constraints": () => `{"constraints":[${'{"kind":"intension","predicate":1},'.repeat(8e6)}`,
  "length: a file": () => LIMITS.bytes + 1,
  "compact forms: XCSP3": () =>
    xcsp3(
      array("x", "[100000]"),
      many(1e5, () => "<allEqual>x[]</allEqual>"),
    ),
  "compact forms: one XCSP3 list": () =>
    xcsp3(array("x", "[100000]"), `<allEqual>${"x[] ".repeat(1e5)}</allEqual>`),
  "nesting: XCSP3": () => xcsp3(array("x", "[1]"), `<intension>${nested("not(", ")")}</intension>`),
  "nesting: XML": () => xcsp3(array("x", "[1]"), nested("<block>", "</block>")),
  "nesting: XCSP 2.1": () => `${XCSP2}${nested("not(", ")")}</functional></expression></predicate>`,
  "nesting: FlatZinc": () => `solve :: ${nested("seq_search([", "])")} satisfy;`,
  "nesting: JSON": () => `{"constraints": [${nested('{"op":"not","args":[', "]}")}]}`,
  "tuples: XCSP3": () => `${TABLE}${"(0,1)".repeat(25_000_001)}</supports></extension>`,
  "tuples: FlatZinc": () => `constraint mistral_table([0,1],[${"0,1,".repeat(25_000_001)}0,1]);`,
  "children: XML": () => `${VARIABLES}<lex>${"<list/>".repeat(1e6)}`,
  "length: XML": () => TABLE + "(0,1)".repeat(3e7),
  "length: FlatZinc": () => `% ${"a".repeat(1.5e8)}`,
  "length: JSON": () => `{${" ".repeat(2.7e8)}`,
};

const COMPRESSORS: Record<string, (text: string) => Buffer | Promise<Buffer>> = {
  gz: (text) => gzipSync(text),
  xz: (text) => buffer(lzma.createStream("easyEncoder", { preset: 0 }).end(text)),
  lzma: (text) => buffer(lzma.createStream("aloneEncoder", { preset: 0 }).end(text)),
  bz2: (text) => execFileSync("bzip2", { input: text }),
};

/** What the content begins with, and then repeats. Only runs of one byte are quick for bzip2 to pack. */
const FILLINGS: Record<string, [start: string, filler: string, repeats: number]> = {
  zeros: ["\0", "\0", 45e6],
  spaces: [VARIABLES, " ", 1e7],
  "a comment": ["% ", "c", 1e7],
  "a token": [`${VARIABLES}<intension>`, "x", 1e7],
  tuples: [TABLE, "(0,1)", 179_000],
};

for (const [kind, compress] of Object.entries(COMPRESSORS))
  for (const [filling, [start, filler, repeats]] of Object.entries(FILLINGS))
    INPUTS[`100 GB: ${kind} of ${filling}`] = async () => {
      // lzma has no members, and 100 GB takes long to pack. Its start is all that the refusal reads.
      if (kind === "lzma") return compress(start + filler.repeat(1e8 / filler.length));
      const members = new Array<Buffer>(Math.ceil(UNPACKED_BYTES / (filler.length * repeats)));
      return Buffer.concat([await compress(start), ...members.fill(await compress(filler.repeat(repeats)))]);
    };

function measure(name: string, file: string): void {
  const began = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ["--import", REPORT_USAGE, "dist/mistral.js", "solve", "--threads", "1", file],
    { encoding: "utf8", stdio: ["ignore", "ignore", "pipe", "pipe"], timeout: 60_000, killSignal: "SIGKILL" },
  );
  const wall = (performance.now() - began) / 1000;
  const usage = JSON.parse(output[3] || "{}") as NodeJS.ResourceUsage;
  const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  const megabytes = Math.round((usage.maxRSS * 1024) / 1e6);
  const message = (output[2] ?? "").replace(file, "").trim();
  const isRight =
    status === 2 && message.includes("limit") && seconds < MOST_SECONDS && megabytes < MOST_MEGABYTES;
  if (!isRight) process.exitCode = 1;
  const costs = [`${seconds.toFixed(1)} s CPU`, `${wall.toFixed(1)} s wall`, `${megabytes} MB`];
  console.log([isRight ? "ok" : "AMISS", name, ...costs, message.slice(0, 120)].join("\t"));
}

function write(file: string, content: Content): void {
  writeFileSync(file, typeof content === "number" ? "" : content);
  if (typeof content === "number") truncateSync(file, content);
}

const pattern = new RegExp(process.argv[2] ?? "");
const folder = mkdtempSync(join(tmpdir(), "mistral-limits-"));
try {
  for (const [name, content] of Object.entries(INPUTS)) {
    if (!pattern.test(name)) continue;
    write(join(folder, "input"), await content());
    measure(name, join(folder, "input"));
  }
} finally {
  rmSync(folder, { recursive: true });
}
