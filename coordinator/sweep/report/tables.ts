import type { Score } from "../scores/score.ts";
import type { Suggestion } from "../scores/suggestion.ts";
import type { Findings } from "./findings.ts";
import { figure } from "./wording.ts";

/** A header, then rows. The first column is a name, and the others are figures. */
export type Table = readonly (readonly string[])[];

export const VIRTUAL_BEST = "virtual best";

function scoreHeader({ scored, virtualBest }: Findings): string[] {
  return [`solved of ${scored}`, "PAR-2 (s)", ...(virtualBest?.quality === undefined ? [] : ["quality"])];
}

function scoreCells({ manifest }: Findings, { solved, par2, quality }: Score): string[] {
  return [
    solved.toFixed(manifest.seeds.length > 1 ? 2 : 0),
    figure(par2),
    ...(quality === undefined ? [] : [quality.toFixed(3)]),
  ];
}

export function rankingTable(findings: Findings): Table {
  const { ranking, virtualBest } = findings;
  const hasErrors = ranking.some(({ errors }) => errors > 0);
  const last = (cell: string): string[] => (hasErrors ? [cell] : []);
  return [
    ["configuration", ...scoreHeader(findings), ...last("errors")],
    ...ranking.map((one) => [one.name, ...scoreCells(findings, one), ...last(String(one.errors))]),
    ...(virtualBest && ranking.length > 1
      ? [[VIRTUAL_BEST, ...scoreCells(findings, virtualBest), ...last("")]]
      : []),
  ];
}

export function changeTable(findings: Findings): Table {
  return [
    ["from A to B", ...scoreHeader(findings), "speed-up"],
    ...findings.changes.map(({ name, before, after, speedUp }) => [
      name,
      ...scoreCells(findings, before).map(
        (cell, column) => `${cell} → ${scoreCells(findings, after)[column]}`,
      ),
      speedUp === undefined ? "" : `${figure(speedUp)}×`,
    ]),
  ];
}

export function suggestionTable(findings: Findings, { fitted, heldOut }: Suggestion): Table {
  const validated = heldOut && [
    [`on instances left out (${heldOut.folds} folds)`, ...scoreCells(findings, heldOut.team)],
    ["one configuration, chosen and scored likewise", ...scoreCells(findings, heldOut.single)],
  ];
  return [
    ["the portfolio", ...scoreHeader(findings)],
    ["on the instances that it was chosen on", ...scoreCells(findings, fitted)],
    ...(validated ?? []),
  ];
}
