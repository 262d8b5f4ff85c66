// The build makes this a bundle of its own, in dist/report/, so that no other command pays for Plot.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Run } from "../../folder/index.ts";
import type { Findings } from "../findings.ts";
import type { Cell, PageData, RunData } from "../page-data.ts";
import { cactusChart } from "./cactus.ts";
import { html, markup, type Markup } from "./markup.ts";
import { objectiveChart } from "./objective.ts";
import { effectsChart, marginalChart, seedsChart } from "./rows.ts";
import { scatterChart } from "./scatter.ts";
import { chartSection, contradictionSection, heading, runSection, scoreSections } from "./sections.ts";
import { standalone } from "./svg.ts";

export interface Drawing {
  readonly page: string;
  /** Each as an SVG file, by name. */
  readonly charts: ReadonlyMap<string, string>;
}

const COLUMNS: readonly (RunData["columns"][number] & { cell(run: Run): Cell | undefined })[] = [
  { name: "instance", cell: (run) => run.instance },
  { name: "configuration", cell: (run) => run.entry },
  { name: "seed", decimals: 0, cell: (run) => run.seed },
  { name: "status", cell: ({ status, reason }) => (reason ? `${status}: ${reason}` : status) },
  { name: "objective", decimals: 0, cell: (run) => run.objective },
  { name: "to best", decimals: 3, cell: (run) => run.bestSeconds },
  { name: "wall", decimals: 3, cell: (run) => run.wallSeconds },
  { name: "CPU", decimals: 3, cell: (run) => run.cpuSeconds },
  { name: "nodes", decimals: 0, cell: (run) => run.nodes },
  { name: "failures", decimals: 0, cell: (run) => run.failures },
  { name: "worker", cell: (run) => run.worker },
];

export function drawReport(findings: Findings): Drawing {
  const scatter = scatterChart(findings);
  const painters = [cactusChart, () => scatter, effectsChart, seedsChart, marginalChart, objectiveChart];
  const charts = findings.ranking.length > 0 ? painters.flatMap((paint) => paint(findings) ?? []) : [];
  const rows = findings.runs.map((run) => COLUMNS.map((column) => column.cell(run) ?? null));
  const body = html`${contradictionSection(findings)} ${heading(findings)} ${scoreSections(findings)}
  ${charts.map(chartSection)} ${runSection()}`;
  const title = findings.sources.map(({ dir }) => dir).join(" against ");
  return {
    page: pageOf(title, body, { runs: { columns: COLUMNS, rows }, scatter: scatter?.data }),
    charts: new Map(charts.map((chart) => [`${chart.id}.svg`, standalone(chart)])),
  };
}

function pageOf(title: string, body: Markup, data: PageData): string {
  const [script, style] = ["main.js", "style.css"].map((name) =>
    readFileSync(new URL(name, import.meta.url), "utf8"),
  );
  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`;
  // With no `<`, no name can end the element.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <title>${title} · mistral sweep</title>
        ${markup(`<style>${style}</style>`)}
      </head>
      <body>
        <main>${body}</main>
        ${markup(`<script type="application/json" id="data">${json}</script><script>${script}</script>`)}
      </body>
    </html>`.toString();
}
