import { counted, grouped } from "../../cli/output/quantities.ts";
import type { Run } from "../folder/index.ts";
import { factorsOf, runCountOf } from "../plan/size.ts";
import type { Contradiction } from "../scores/contradictions.ts";
import { groupBy } from "../scores/grouping.ts";
import type { Findings } from "./findings.ts";

const MOST_CLAIMS = 5;

/** A name may hold characters that would drive a terminal, or that XML forbids. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD");
}

/** Three significant digits, but every digit before the point. */
export function figure(value: number): string {
  if (value >= 1000) return grouped(value);
  return value === 0 ? "0" : value.toFixed(Math.min(4, Math.max(0, 2 - Math.floor(Math.log10(value)))));
}

/** A mean over seeds need not be whole. */
export function solvedText(solved: number): string {
  return String(Number(solved.toFixed(2)));
}

/** Who says what, a line each, with an entry's seeds together. */
export function claimLines({ witness, denials }: Contradiction): string[] {
  const claims = [...groupBy([witness, ...denials], claimText)].map(
    ([claim, runs]) =>
      `${claim} (seed${runs.length > 1 ? "s" : ""} ${runs.map(({ seed }) => seed).join(", ")})`,
  );
  const more = claims.length - MOST_CLAIMS;
  return more > 1 ? [...claims.slice(0, MOST_CLAIMS), `and ${more} more`] : claims;
}

function claimText({ entry, status, objective, checked }: Run): string {
  const value = objective === undefined ? "" : ` ${[objective].flat().join(" ")}`;
  return `${entry} says ${status}${value}${checked === false ? ", unchecked" : ""}`;
}

/** What each folder held. */
export function sourceLines({ sources }: Findings): string[] {
  return sources.map(({ dir, manifest }, side) => {
    const { settings } = manifest;
    const limits = [
      settings.timeLimit === undefined ? [] : `${settings.timeLimit} s`,
      settings.failureLimit === undefined ? [] : counted(settings.failureLimit, "failure"),
    ].flat();
    const label = sources.length > 1 ? `${"AB"[side]} is ` : "";
    const allowance = limits.length > 0 ? `, at most ${limits.join(" and ")} a run` : "";
    return `${label}${dir}: ${factorsOf(manifest).join(" × ")}${allowance}`;
  });
}

/** What a reader must know before trusting the scores. */
export function caveats({ manifest, runs, heats, scored, penalty, sources }: Findings): string[] {
  const { instances, entries, seeds, settings } = manifest;
  const planned = runCountOf(manifest);
  const errors = runs.filter(({ status }) => status === "ERROR");
  const differ = (part: (own: typeof manifest) => unknown): boolean =>
    new Set(sources.map((source) => part(source.manifest))).size > 1;
  return [
    runs.length < planned &&
      `Unfinished: ${grouped(runs.length)} of ${counted(planned, "run")}. The scores cover the ${grouped(heats.length * entries.length)} on ${counted(scored, "instance")} where every configuration has run.`,
    errors.length > 0 &&
      `Errors count as unsolved: ${counted(errors.length, "run")}, such as ${errors[0].entry} on ${errors[0].instance}: ${errors[0].reason?.split("\n")[0]}`,
    settings.timeLimit === undefined &&
      `With no time limit, PAR-2 counts an unsolved run as twice the longest run: ${figure(penalty)} s.`,
    sources.some((source) => source.manifest.instances.length > instances.length) &&
      `Compared on the ${counted(instances.length, "instance")} with the same name and content in both.`,
    differ((own) => String(own.seeds)) && `Compared on the ${counted(seeds.length, "seed")} in both.`,
    differ((own) => own.settings.timeLimit) && `Both are scored as they stood at ${settings.timeLimit} s.`,
    differ((own) => own.settings.failureLimit) && "The sweeps have different failure limits.",
    differ((own) => own.machine.cpu) && "The sweeps ran on different processors.",
  ].filter((caveat) => caveat !== false);
}
