import { dot, line, text } from "@observablehq/plot";
import { counted, grouped } from "../../../cli/output/quantities.ts";
import type { Run } from "../../folder/index.ts";
import { groupBy } from "../../scores/grouping.ts";
import type { Heat } from "../../scores/heats.ts";
import type { Findings } from "../findings.ts";
import { colourOf, seriesOf, thinned, timeAxis, timeDomain } from "./scales.ts";
import { arrange, draw, label, legend, roomFor, widthBeside, type Chart, type Picture } from "./svg.ts";

const MOST_PANELS = 12;
const MOST_POINTS = 60;

export function objectiveChart({ heats, ranking }: Findings): Chart | undefined {
  const traced = heats.filter(({ runs }) => runs.some((run) => traceOf(run).length > 0));
  const firsts = [...groupBy(traced, ({ instance }) => instance).values()].map(([first]) => first);
  if (firsts.length === 0) return undefined;
  const shown = firsts
    .sort((first, second) => disagreement(second) - disagreement(first))
    .slice(0, MOST_PANELS);
  const key = legend(seriesOf(ranking));
  const columns = Math.min(shown.length, key.width > 200 ? 2 : 3);
  const width = Math.floor(widthBeside(key) / columns);
  const panels = shown.map(({ instance, runs }) =>
    panelOf(
      instance,
      ranking.map(({ entry }) => runs[entry]),
      width,
    ),
  );
  const choice = ` Of ${counted(firsts.length, "instance")}, these are where the configurations differ most.`;
  return {
    id: "objective",
    title: "Objective against time, in seconds",
    caption: `The best solution so far, with the first seed; a ring is a proof of optimality. Of a lexicographic objective, the first level.${shown.length < firsts.length ? choice : ""}`,
    picture: arrange([arrange(panels, columns), key]),
  };
}

/** How many different ends the runs came to. */
function disagreement({ runs }: Heat): number {
  return new Set(runs.map(({ status, objective }) => String([status, objective]))).size;
}

function traceOf({ improvements, status }: Run): [seconds: number, objective: number][] {
  if (status === "ERROR") return [];
  return thinned(improvements, MOST_POINTS).map(([seconds, objective]) => [seconds, [objective].flat()[0]]);
}

function panelOf(instance: string, ranked: readonly Run[], width: number): Picture {
  const curves = ranked.flatMap((run, place) => {
    const trace = traceOf(run);
    const last = trace.at(-1);
    if (!last) return [];
    const end = [Math.max(run.wallSeconds, last[0]), last[1]];
    return { trace, end, isProved: run.status === "OPTIMAL", colour: colourOf(place) };
  });
  const points = curves.flatMap(({ trace, end }) => [trace[0], end]);
  const sense = ranked.find((run) => run.sense)?.sense?.slice(0, 3);
  const title = label(instance, Math.floor(width / 7.5) - 10) + (sense ? ` (${sense})` : "");
  const marks = curves.map(({ trace, end, isProved, colour }) => [
    line([...trace, end], { stroke: colour, curve: "step-after" }),
    dot(trace.slice(-1), { fill: colour, r: 2.5 }),
    dot(isProved ? [end] : [], { stroke: colour, r: 5 }),
  ]);
  return draw({
    width,
    height: 220,
    marginBottom: 30,
    marginLeft: Math.max(44, 20 + roomFor(points.map(([, objective]) => grouped(objective)))),
    x: timeAxis(timeDomain(points.map(([seconds]) => seconds)), null, width / 50),
    y: {
      grid: true,
      nice: true,
      ticks: 4,
      inset: 6,
      tickFormat: (value: number) => (Number.isInteger(value) ? grouped(value) : ""),
    },
    marks: [
      ...marks.toReversed(),
      text([title], { frameAnchor: "top-left", dx: -24, dy: -20, fontWeight: 600 }),
    ],
  });
}
