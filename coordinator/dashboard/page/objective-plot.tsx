import { dot, line, plot, type ScaleOptions } from "@observablehq/plot";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Improvement, RaceDetail } from "../api.ts";
import { countText, durationText, objectiveText } from "./wording.ts";

/** theme.css defines this many. */
const COLOURS = 8;
const DIGIT_WIDTH = 7;

const OBJECTIVE_AXIS: ScaleOptions = {
  label: null,
  grid: true,
  nice: true,
  ticks: 5,
  tickSize: 0,
  tickFormat: (value: number) => (Number.isInteger(value) ? countText(value) : ""),
};

export function colourOf(rank: number): string {
  return `var(--series-${rank % COLOURS})`;
}

export function ObjectivePlot({ race }: { race: RaceDetail }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    const draw = (): void => element.replaceChildren(chartOf(race, element.clientWidth));
    draw();
    addEventListener("resize", draw);
    return () => removeEventListener("resize", draw);
  }, [race]);
  return <div class="plot" ref={holder} />;
}

/** A logarithmic axis has no zero. */
function timeOf({ seconds }: Improvement): number {
  return Math.max(seconds, 0.001);
}

/** Of a lexicographic objective, the first level. */
function heightOf({ objective }: Improvement): number {
  return [objective].flat()[0];
}

/** Improvements crowd into a race's first moments, which a linear axis would squeeze into a line. */
function timeAxis(first: number, end: number, width: number): ScaleOptions {
  return {
    type: "log",
    domain: [0.9 * first, end],
    label: "seconds (logarithmic)",
    labelArrow: false,
    tickFormat: "~g",
    ticks: width / 140,
  };
}

function chartOf({ history, attempts, stats }: RaceDetail, width: number): Element {
  const last = history[history.length - 1];
  const end = Math.max(stats.seconds, timeOf(last));
  const longestLabel = Math.max(...history.map((point) => countText(heightOf(point)).length));
  const title = ({ objective, seconds, rank }: Improvement): string =>
    `${objectiveText(objective)} at ${durationText(seconds)}, by ${attempts[rank].config}`;
  const position = { x: timeOf, y: heightOf };
  const chart = plot({
    width,
    height: 260,
    marginLeft: 24 + DIGIT_WIDTH * longestLabel,
    marginBottom: 40,
    ariaLabel: "The best objective so far, over time",
    x: timeAxis(timeOf(history[0]), end, width),
    y: OBJECTIVE_AXIS,
    color: { type: "identity" },
    marks: [
      line([...history, { ...last, seconds: end }], {
        ...position,
        curve: "step-after",
        stroke: "var(--quiet)",
      }),
      dot(history, { ...position, r: 4, fill: ({ rank }: Improvement) => colourOf(rank), title }),
    ],
  });
  // The page's policy forbids inline styles, so style.css stands in for Plot's own.
  chart.querySelector("style")?.remove();
  return chart;
}
