/**
 * Gives the built `mistral solve` inputs that pass each limit, and prints what every refusal costs.
 * Usage: tsx scripts/bench/limits.ts [PATTERN]. It needs `bzip2`, and exits with 1 if a refusal is amiss.
 */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import lzma from "lzma-native";

type Content = string | Buffer;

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
    { encoding: "utf8", stdio: ["ignore", "ignore", "pipe", "pipe"], timeout: 20_000, killSignal: "SIGKILL" },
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

const pattern = new RegExp(process.argv[2] ?? "");
const folder = mkdtempSync(join(tmpdir(), "mistral-limits-"));
try {
  for (const [name, content] of Object.entries(INPUTS)) {
    if (!pattern.test(name)) continue;
    writeFileSync(join(folder, "input"), await content());
    measure(name, join(folder, "input"));
  }
} finally {
  rmSync(folder, { recursive: true });
}
