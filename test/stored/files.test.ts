import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it, onTestFinished } from "vitest";
import { readPortfolioFile } from "../../coordinator/portfolio/portfolio-file.ts";
import { readSweep } from "../../coordinator/sweep/folder/read.ts";
import manifest from "../../package.json" with { type: "json" };
import { readModel } from "../../shared/formats/index.ts";
import { findViolation } from "../../shared/model/checker/index.ts";
import type { ModelData } from "../../shared/model/model.ts";
import { decodeModel, encodeModel } from "../../shared/protocol/codec/model-codec.ts";
import { MISTRAL } from "../support/build.ts";
import { scratchFile } from "../support/command-line.ts";
import { EVERY_KIND, PORTFOLIO_MEMBERS, sample, SWEEP_COMMAND } from "./samples.ts";

const LATER = 99;
const REFUSAL = new RegExp(`this release reads version \\d+, not ${LATER}`);

const textOf = (file: string) => readFileSync(file, "utf8");
const fromLaterRelease = (text: string) => text.replace(/"version": 1/, `"version": ${LATER}`);

/** For each constraint, how many of the 27 assignments of the first three variables it allows. */
function meaningOf(model: ModelData): string {
  const assignments = Array.from({ length: 27 }, (_, i) => [
    i % 3,
    Math.floor(i / 3) % 3,
    Math.floor(i / 9),
    0,
    7,
  ]);
  const allowedBy = (constraint) =>
    assignments.filter((values) => !findViolation({ ...model, constraints: [constraint] }, values));
  return model.constraints.map((constraint) => allowedBy(constraint).length).join(" ");
}

describe("a saved model of version 1", () => {
  it("opens whole, and means what it did", async () => {
    const model = await readModel(sample("model-1.json"));
    expect(model).toEqual(EVERY_KIND);
    expect(meaningOf(model)).toMatchInlineSnapshot(
      `"18 4 23 13 10 25 15 4 12 6 3 17 18 14 14 2 12 7 4 12 7 16 3 18 12 12 17 8 11 9 10 1 11 14 4 1 6 9 9 18 18 9 21 3 6 8 26 14 9"`,
    );
  });

  it("is refused with a later version", async () => {
    const later = scratchFile("model.json", fromLaterRelease(textOf(sample("model-1.json"))));
    await expect(readModel(later)).rejects.toThrow(REFUSAL);
  });
});

describe("an encoded model of version 1", () => {
  const bytes = () => readFileSync(sample("encoding-1.bin"));

  it("opens whole", () => {
    expect(decodeModel(bytes())).toEqual(EVERY_KIND);
  });

  it("is still what is written, since a cluster knows a model by the hash of its bytes", () => {
    expect(Buffer.from(encodeModel(EVERY_KIND)).equals(bytes())).toBe(true);
  });

  it("is refused with a later version, of the encoding or of the model in it", () => {
    const later = bytes();
    later.writeInt32LE(LATER, 4);
    expect(() => decodeModel(later)).toThrow(`encoding has version ${LATER}, and this release reads`);
    expect(() => decodeModel(encodeModel({ ...EVERY_KIND, version: LATER }))).toThrow(
      `format has version ${LATER}, and this release reads`,
    );
  });
});

describe("a portfolio file of version 1", () => {
  it("opens whole", async () => {
    expect(await readPortfolioFile(sample("portfolio-1.json"))).toEqual(PORTFOLIO_MEMBERS);
  });

  it("is refused with a later version", async () => {
    const later = scratchFile("portfolio.json", fromLaterRelease(textOf(sample("portfolio-1.json"))));
    await expect(readPortfolioFile(later)).rejects.toThrow(REFUSAL);
  });
});

describe("a sweep's folder of version 1", () => {
  function copyOfSample() {
    const cwd = mkdtempSync(join(tmpdir(), "mistral-stored-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    cpSync(sample("sweep-1"), cwd, { recursive: true });
    const file = (name: string) => join(cwd, "results", name);
    return {
      file,
      edit: (name: string, change: (text: string) => string) =>
        writeFileSync(file(name), change(textOf(file(name)))),
      mistral: (args: string[]) => promisify(execFile)(process.execPath, [MISTRAL, ...args], { cwd }),
    };
  }
  const linesOf = (text: string) => text.trimEnd().split("\n");

  it("opens whole", async () => {
    const folder = sample("sweep-1/results");
    const { manifest: stored, runs } = await readSweep(folder);
    expect(stored).toEqual(JSON.parse(textOf(join(folder, "manifest.json"))));
    const journal = linesOf(textOf(join(folder, "runs.jsonl"))).map((line) => JSON.parse(line));
    expect(runs).toHaveLength(12);
    expect(runs).toEqual(expect.arrayContaining(journal));
  });

  it("gives a report", async () => {
    const { file, mistral } = copyOfSample();
    expect((await mistral(["report", "results"])).stdout).toContain("restarts=luby");
    expect(textOf(file("report.html"))).toContain("talks.xml");
  });

  it("resumes with the one run that it lacks", async () => {
    const { file, edit, mistral } = copyOfSample();
    // The runs of two releases cannot be compared, so only the release that began a sweep adds to it.
    edit("manifest.json", (text) => text.replace(/"release": "[^"]+"/, `"release": "${manifest.version}"`));
    const before = linesOf(textOf(file("runs.jsonl")));
    edit("runs.jsonl", () => `${before.slice(0, -1).join("\n")}\n`);
    await mistral(SWEEP_COMMAND);
    const after = linesOf(textOf(file("runs.jsonl")));
    expect(after.slice(0, -1)).toEqual(before.slice(0, -1));
    const { instance, entry, seed, status, objective } = JSON.parse(before.at(-1));
    expect(JSON.parse(after.at(-1))).toMatchObject({ instance, entry, seed, status, objective });
  });

  it("is refused with a later version", async () => {
    const { file, edit } = copyOfSample();
    edit("manifest.json", fromLaterRelease);
    await expect(readSweep(file(""))).rejects.toThrow(REFUSAL);
  });
});
