import { counted } from "../../cli/output/quantities.ts";
import type { Findings } from "./findings.ts";
import { changeTable, rankingTable, suggestionTable, type Table } from "./tables.ts";
import { caveats, claimLines, printable, sourceLines } from "./wording.ts";

/** The page has them all. */
const MOST_CONTRADICTIONS = 20;

export function terminalText(findings: Findings): string {
  const { ranking, changes } = findings;
  const paragraphs = [
    contradictionLines(findings),
    [...sourceLines(findings), ...caveats(findings)],
    ranking.length > 0 ? aligned(rankingTable(findings)) : [],
    changes.length > 0 ? aligned(changeTable(findings)) : [],
    suggestionLines(findings),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).join("\n")}\n\n`)
    .join("");
}

function contradictionLines({ contradictions }: Findings): string[] {
  if (contradictions.length === 0) return [];
  return [
    `CONTRADICTIONS on ${counted(contradictions.length, "instance")}`,
    ...contradictions
      .slice(0, MOST_CONTRADICTIONS)
      .flatMap((one) => [
        `  ${one.instance}: ${one.kind}`,
        ...claimLines(one).map((claim) => `    ${claim}`),
      ]),
    ...(contradictions.length > MOST_CONTRADICTIONS ? ["  The report lists the rest."] : []),
  ];
}

function suggestionLines(findings: Findings): string[] {
  const { suggestion } = findings;
  if (!suggestion) return [];
  return [
    `Suggested portfolio of ${suggestion.members.length}`,
    ...suggestion.members.map((spec) => `  ${spec}`),
    "",
    ...aligned(suggestionTable(findings, suggestion)),
  ];
}

/** Names to the left, and figures to the right. */
function aligned(table: Table): string[] {
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return table.map((row) => row.map(padded).join("  ").trimEnd());
}
