import { compareCosts } from "../../../../shared/model/cost.ts";
import type { Cell, RunData } from "../page-data.ts";
import { find } from "./find.ts";

type Row = RunData["rows"][number];

const PAGE_ROWS = 50;

/** Puts queens-8 before queens-10. */
const NAMES = new Intl.Collator("en", { numeric: true });

/** The table of runs: sorted, filtered, and a page at a time. */
export function showRuns({ columns, rows }: RunData): void {
  const filter = find<HTMLInputElement>("#runs input");
  const [previous, next] = ["previous", "next"].map((name) =>
    find<HTMLButtonElement>(`#runs [name=${name}]`),
  );
  let [sorted, first] = [rows, 0];
  const show = (from: number): void => {
    const words = filter.value.toLowerCase().split(/\s+/);
    const kept = sorted.filter((row) => matches(row, words));
    const page = kept.slice((first = from), from + PAGE_ROWS);
    find("#runs tbody").replaceChildren(...page.map((row) => rowElement(row, columns)));
    find("#runs output").textContent =
      kept.length === 0 ? "no runs" : `${from + 1} to ${from + page.length} of ${kept.length}`;
    previous.disabled = from === 0;
    next.disabled = from + PAGE_ROWS >= kept.length;
  };
  addHeadings(columns, (column, direction) => {
    sorted = sorted.toSorted((one, other) => compareCells(one[column], other[column], direction));
    show(0);
  });
  filter.addEventListener("input", () => show(0));
  previous.addEventListener("click", () => show(first - PAGE_ROWS));
  next.addEventListener("click", () => show(first + PAGE_ROWS));
  show(0);
}

function addHeadings(columns: RunData["columns"], sort: (column: number, direction: number) => void): void {
  const headings = columns.map(({ name, decimals }, column) => {
    const [heading, button] = [document.createElement("th"), document.createElement("button")];
    heading.classList.toggle("figure", decimals !== undefined);
    heading.append(button);
    button.textContent = name;
    button.addEventListener("click", () => {
      const descends = heading.getAttribute("aria-sort") === "ascending";
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", descends ? "descending" : "ascending");
      sort(column, descends ? -1 : 1);
    });
    return heading;
  });
  const row = find<HTMLTableSectionElement>("#runs thead").insertRow();
  row.append(...headings);
}

function matches(row: Row, words: readonly string[]): boolean {
  const names = row.filter((cell) => typeof cell === "string").join(" ");
  return words.every((word) => names.toLowerCase().includes(word));
}

/** Empty cells come last either way. */
function compareCells(one: Cell, other: Cell, direction: number): number {
  if (one === null || other === null) return Number(one === null) - Number(other === null);
  if (typeof one === "string" || typeof other === "string")
    return direction * NAMES.compare(String(one), String(other));
  return direction * (compareCosts([one].flat(), [other].flat()) || 0);
}

function rowElement(row: Row, columns: RunData["columns"]): HTMLElement {
  const element = document.createElement("tr");
  for (const [column, value] of row.entries()) {
    const { decimals } = columns[column];
    const cell = element.insertCell();
    cell.classList.toggle("figure", decimals !== undefined);
    const parts = [value ?? []].flat();
    cell.textContent = parts
      .map((part) => (typeof part === "number" ? part.toFixed(decimals) : part))
      .join(" ");
  }
  return element;
}
