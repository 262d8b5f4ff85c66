/** FUZZ_SCALE=20 tries twenty times as many mutants, and FUZZ_SEED tries others. */
import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { parsePortfolio, portfolioText } from "../../../../coordinator/portfolio/portfolio-file.ts";
import { parseAssignment } from "../../../../shared/formats/assignment.ts";
import { readModelText } from "../../../../shared/formats/index.ts";
import { writeJson } from "../../../../shared/formats/json/writer.ts";
import { InputError } from "../../../../shared/model/input-error.ts";
import { parseSpec } from "../../../../shared/protocol/configuration.ts";
import { Random } from "../../../../worker/engine/random.ts";
import { Attempt } from "../../../../worker/runtime/attempt.ts";
import { HANG_MS } from "../../../support/patience.ts";
import { instance } from "../enumeration.ts";
import { CALLS, SAMPLE } from "../samples/flatzinc.ts";
import { EVERYTHING } from "../samples/saved-model.ts";
import { trio, USES } from "../samples/xcsp2.ts";
import { MEANINGS } from "../samples/xcsp3.ts";
import { Mutator } from "./mutation.ts";

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
/** A mutant takes about a millisecond. */
const HANG_MILLISECONDS = 60_000;
const BATCH = 50;
/** A mutated size can make a large model, whose compilation may be slow without being stuck. */
const MOST_COMPILED_VARIABLES = 500;

const MIXED = instance(
  `<array id="x" size="[2][2]"><domain for="x[0][]"> -2..9 </domain><domain for="others"> 1 3 </domain></array>
   <var id="hue" type="symbolic"> red blue </var><var id="tint" as="hue"/>`,
  "<block><allDifferent><matrix> x[][] </matrix></allDifferent><intension> ne(hue,red) </intension></block>",
  `<objectives combination="lexico"><minimize type="sum"><list> x[0][] </list><coeffs> 2 -1 </coeffs></minimize>
   <minimize> mul(x[1][0],3) </minimize></objectives><annotations><decision> x[1][] </decision></annotations>`,
);
const mixed = readModelText(MIXED);

const SAMPLES = {
  XCSP3: [
    ...MEANINGS.map(([constraint]) => instance('<array id="x" size="[4]"> 0..3 </array>', constraint)),
    ...Array(8).fill(MIXED),
    readFileSync("examples/talks.xml", "utf8"),
  ],
  "XCSP 2.1": USES.map(([reference, scope, parameters]) => trio(reference, scope, parameters)),
  FlatZinc: [
    ...Array(6).fill(SAMPLE),
    ...CALLS.map(
      (call) =>
        `array [1..3] of var 1..3: x; array [1..2] of var bool: p; constraint ${call}; solve satisfy;`,
    ),
  ],
  "a saved model": EVERYTHING.constraints.flatMap((constraint) => [
    writeJson({ ...EVERYTHING, constraints: [constraint] }),
    writeJson({
      variables: [0, 1].map((x) => ({ name: `v${x}`, domain: [[0, 3]] })),
      constraints: [constraint],
    }),
  ]),
  "a hint": [
    '{ "status": "OPTIMAL", "objective": [7, 3], "solution": { "hue": "blue", "x[0][1]": -1 } }',
    '{ "tint": "red", "x[1][1]": 3 }',
    's OPTIMUM FOUND\nv <instantiation cost="7 3"><list> x[][] hue </list>\nv <values> -1 3x2 * blue </values></instantiation>',
  ],
  "a portfolio": [portfolioText(["paper,restarts=none,list-density=0.5", "learning,seed=7,lns=on"])],
};

/** What is wrong with the handling of a text, or else whether it was accepted. */
function outcomeOf(read: () => unknown, isLocated: (error: InputError) => boolean): string | boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) return String(error.stack).split("\n", 3).join();
    return isLocated(error) ? false : `no place: ${error.message}`;
  }
}

const hasLine = ({ place }: InputError) => place.line > 0 && (place.column ?? 1) > 0;

function readAndCompile(text: string, round: number) {
  let model;
  const outcome = outcomeOf(() => (model = readModelText(text)), hasLine);
  if (outcome !== true || model.variables.length > MOST_COMPILED_VARIABLES) return outcome;
  const configuration = parseSpec(round % 2 === 0 ? "mac" : "learning");
  const compile = () =>
    new Attempt(model, configuration, {}, { isInterrupted: () => false, onSolution() {} });
  return outcomeOf(compile, () => true);
}

/** A text with no solution in it has no place to blame. */
const readHint = (text: string) =>
  outcomeOf(
    () => parseAssignment(mixed, text),
    (error) => hasLine(error) || error.reason.startsWith("there is no solution"),
  );

test.each([
  ["XCSP3", 1500, readAndCompile],
  ["XCSP 2.1", 600, readAndCompile],
  ["FlatZinc", 1000, readAndCompile],
  ["a saved model", 600, readAndCompile],
  ["a hint", 1000, readHint],
  ["a portfolio", 400, (text: string) => outcomeOf(() => parsePortfolio(text), hasLine)],
])(
  "a mutant of %s is accepted, or refused with its place",
  (format, rounds, tried) => {
    expect(SAMPLES[format].filter((sample) => tried(sample, 0) !== true)).toEqual([]);
    const mutator = new Mutator(SAMPLES[format], new Random(SEED));
    const faults = new Map<string, string>();
    let accepted = 0;
    let text = "";
    const tryBatch = () => {
      for (let round = 0; round < BATCH; round++) {
        const outcome = tried((text = mutator.next()), round);
        if (typeof outcome === "string") faults.set(outcome, text);
        else accepted += Number(outcome);
      }
    };
    for (let done = 0; done < rounds * SCALE; done += BATCH)
      if (hangs(tryBatch)) return expect.fail(`this hangs: ${text}`);
    expect(Object.fromEntries(faults)).toEqual({});
    expect(accepted).toBeGreaterThan(rounds / 50);
  },
  2 * HANG_MS * SCALE,
);

/** A test's own time limit cannot stop a loop that never yields, but a script's can. */
function hangs(work: () => void): boolean {
  globalThis.fuzzedWork = work;
  try {
    runInThisContext("fuzzedWork()", { timeout: HANG_MILLISECONDS });
    return false;
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return true;
  }
}
