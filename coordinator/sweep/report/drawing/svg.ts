import { plot, type PlotOptions } from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { printable } from "../wording.ts";
import { html, markup, type Markup } from "./markup.ts";

export const WIDTH = 960;

/** Of a letter of a label, on average, and generously: nothing here can measure text. */
const LETTER_WIDTH = 6.6;
const LONGEST_LABEL = 80;
const LINE_HEIGHT = 20;

/** A piece of SVG, and the room that it takes. */
export interface Picture {
  readonly svg: Markup;
  readonly width: number;
  readonly height: number;
}

export interface Chart {
  /** Also the name of its file. */
  readonly id: string;
  readonly title: string;
  readonly caption: string;
  readonly picture: Picture;
}

export interface Series {
  readonly name: string;
  readonly colour: string;
  readonly dashes?: string;
}

const { document } = parseHTML("<html></html>");

/** `range` is where the horizontal and the vertical scale put the ends of their domains. */
export function draw(
  options: PlotOptions & { width: number; height: number },
): Picture & { range: number[][] } {
  const chart = plot({ document, marginTop: 28, marginBottom: 42, color: { type: "identity" }, ...options });
  // The outer picture sets the font, and Plot's own rules would resize a nested one.
  chart.querySelector("style")?.remove();
  for (const name of ["class", "font-size", "font-family"]) chart.removeAttribute(name);
  chart.setAttribute("overflow", "visible");
  const range = (["x", "y"] as const).map((axis) => [...(chart.scale(axis)?.range ?? [])]);
  return { svg: markup(chart.outerHTML), width: options.width, height: options.height, range };
}

/** Long names differ at their ends more than in the middle. */
export function label(name: string, longest = LONGEST_LABEL): string {
  const letters = Array.from(printable(name));
  if (letters.length <= longest) return letters.join("");
  const head = Math.floor(longest / 4);
  return [...letters.slice(0, head), "…", ...letters.slice(head + 1 - longest)].join("");
}

export function roomFor(names: readonly string[]): number {
  return Math.ceil(LETTER_WIDTH * Math.max(0, ...names.map((name) => label(name).length)));
}

export function legend(series: readonly Series[]): Picture {
  const rows = series.map(
    ({ name, colour, dashes = "none" }, row) =>
      html`<g transform="translate(12,${36 + row * LINE_HEIGHT})">
        <path d="M0,0h22" stroke="${colour}" stroke-width="3" stroke-dasharray="${dashes}" />
        <text x="30" dy="0.32em" fill="currentColor">${label(name)}</text>
      </g>`,
  );
  const width = 48 + roomFor(series.map(({ name }) => name));
  return { svg: html`${rows}`, width, height: 36 + series.length * LINE_HEIGHT };
}

/** What is left for a plot beside its legend. Long names widen the chart, rather than squeeze the plot. */
export function widthBeside(key: Picture): number {
  return Math.max(WIDTH - key.width, 600);
}

/** Left to right, in rows of `columns`. */
export function arrange(pictures: readonly Picture[], columns = pictures.length): Picture {
  let [left, top, width, height] = [0, 0, 0, 0];
  const placed = pictures.map((picture, index) => {
    if (index % columns === 0) [left, top] = [0, height];
    const svg = html`<g transform="translate(${left},${top})">${picture.svg}</g>`;
    left += picture.width;
    [width, height] = [Math.max(width, left), Math.max(height, top + picture.height)];
    return svg;
  });
  return { svg: html`${placed}`, width, height };
}

/** Takes its ink from the page around it. */
export function framed({ title, picture: { svg, width, height } }: Chart): Markup {
  return html`<svg
    xmlns="http://www.w3.org/2000/svg"
    role="img"
    aria-label="${title}"
    width="${width}"
    height="${height}"
    viewBox="0 0 ${width} ${height}"
    font-family="system-ui, sans-serif"
    font-size="12"
  >
    ${svg}
  </svg>`;
}

/** Dark on white, whatever it is shown on, and under its title. */
export function standalone(chart: Chart): string {
  const [width, height] = [chart.picture.width + 32, chart.picture.height + 52];
  const svg = html`<rect width="${width}" height="${height}" fill="#fff" />
    <g color="#1a2029">
      <text x="16" y="27" font-size="15" font-weight="600" fill="currentColor">${chart.title}</text>
      <g transform="translate(16,40)">${chart.picture.svg}</g>
    </g>`;
  return `${framed({ ...chart, picture: { svg, width, height } }).toString()}\n`;
}
