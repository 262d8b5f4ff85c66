import { counted } from "../../../cli/output/quantities.ts";
import type { Findings } from "../findings.ts";
import type { ScatterData } from "../page-data.ts";
import { changeTable, rankingTable, suggestionTable, type Table } from "../tables.ts";
import { caveats, claimLines, sourceLines } from "../wording.ts";
import { html, type Markup } from "./markup.ts";
import { colourOf } from "./scales.ts";
import { framed, type Chart } from "./svg.ts";

function section(id: string, title: string, caption: string, body: Markup): Markup {
  return html`<section id="${id}">
    <h2>${title}</h2>
    <p class="quiet">${caption}</p>
    ${body}
  </section>`;
}

export function contradictionSection({ contradictions }: Findings): Markup | undefined {
  if (contradictions.length === 0) return undefined;
  return section(
    "contradictions",
    `Contradictions on ${counted(contradictions.length, "instance")}`,
    "Some answer is wrong. A claim that a checked solution refutes counts as unsolved.",
    html`<ul>
      ${contradictions.map((one) => html`<li><b>${one.instance}: ${one.kind}</b>${claimLines(one).map((claim) => html`<p>${claim}</p>`)}</li>`)}
    </ul>`,
  );
}

export function heading(findings: Findings): Markup {
  const sources = sourceLines(findings).map((line, side) => {
    const { release, createdAt, machine, place, jobs } = findings.sources[side].manifest;
    const where = place === "cluster" ? "on a cluster, started from" : "on";
    return html`<p>${line}</p>
      <p class="quiet">
        Release ${release}, ${createdAt.slice(0, 10)}, ${jobs} at a time ${where} ${machine.host}
        (${machine.cpu}, ${counted(machine.cores, "core")}, Node ${machine.node})
      </p>`;
  });
  return html`<header>
    <h1>${sources.length > 1 ? "Two sweeps compared" : "Sweep report"}</h1>
    ${sources} ${caveats(findings).map((caveat) => html`<p class="caveat">${caveat}</p>`)}
  </header>`;
}

export function scoreSections(findings: Findings): (Markup | false | undefined)[] {
  const { ranking, changes, suggestion, virtualBest } = findings;
  const quality = " Quality is 1 for the best solution found, ½ for the worst, and 0 for none.";
  const swatch = (row: number): string => (row < ranking.length ? colourOf(row) : "currentColor");
  return [
    changes.length > 0 &&
      section(
        "changes",
        "What changed",
        "The speed-up is a geometric mean, over the runs that both solved.",
        tableOf(changeTable(findings)),
      ),
    virtualBest &&
      section(
        "ranking",
        "Ranking",
        `Means over the seeds. PAR-2 is the mean time, with an unsolved run at twice the limit.${virtualBest.quality === undefined ? "" : quality}`,
        tableOf(rankingTable(findings), swatch),
      ),
    suggestion &&
      section(
        "suggestion",
        `Suggested portfolio of ${suggestion.members.length}`,
        "Scored as if each member had a core and they shared nothing. Race it with mistral solve --portfolio portfolio.json.",
        html`<ol>
            ${suggestion.members.map((spec) => html`<li><code>${spec}</code></li>`)}
          </ol>
          ${tableOf(suggestionTable(findings, suggestion))}`,
      ),
  ];
}

function tableOf([header, ...rows]: Table, colourAt?: (row: number) => string): Markup {
  const body = rows.map(([name, ...figures], row) => {
    const swatch = colourAt && html`<i style="background: ${colourAt(row)}"></i>`;
    return html`<tr>
      <td>${swatch}${name}</td>
      ${figures.map((cell) => html`<td class="figure">${cell}</td>`)}
    </tr>`;
  });
  return html`<table>
    <thead>
      <tr>
        ${header.map((name, column) => html`<th class="${column > 0 ? "figure" : ""}">${name}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${body}
    </tbody>
  </table>`;
}

export function chartSection(chart: Chart & { data?: ScatterData }): Markup {
  const { id, title, caption, data } = chart;
  const choices = ["across", "up"].map((name, axis) => {
    const options = data?.names.map(
      (option, place) => html`<option ${place === data.pair[axis] && "selected"}>${option}</option>`,
    );
    return html`<label
      >${name}
      <select name="${name}">
        ${options}
      </select></label
    >`;
  });
  const controls = data && html`<div class="controls">${choices}<output></output></div>`;
  return section(id, title, caption, html`${controls}${framed(chart)}`);
}

/** The page's script fills it, a page at a time: a browser takes seconds to lay out 10,000 rows. */
export function runSection(): Markup {
  return section(
    "runs",
    "Runs",
    "Choose a heading to sort by it. Times are in seconds.",
    html`<div class="controls">
        <input type="search" placeholder="Filter" aria-label="Filter" />
        <button name="previous">Previous</button>
        <button name="next">Next</button>
        <output></output>
      </div>
      <noscript>This table needs scripts. The same runs are in results.csv.</noscript>
      <table>
        <thead></thead>
        <tbody></tbody>
      </table>`,
  );
}
