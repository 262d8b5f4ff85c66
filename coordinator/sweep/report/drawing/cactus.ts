import { dot, line, ruleY } from "@observablehq/plot";
import type { Heat } from "../../scores/heats.ts";
import { bestMark } from "../../scores/score.ts";
import type { Findings } from "../findings.ts";
import { VIRTUAL_BEST } from "../tables.ts";
import { colourOf, seriesOf, thinned, timeAxis, timeDomain } from "./scales.ts";
import { arrange, draw, legend, widthBeside, type Chart } from "./svg.ts";

const MOST_POINTS = 300;
const BEST = { name: VIRTUAL_BEST, colour: "currentColor", dashes: "5,3" };

export function cactusChart({ ranking, heats, scored, penalty }: Findings): Chart {
  const curves = ranking.map(({ entry }) => curveOf(heats, [entry]));
  const best = ranking.length > 1 ? curveOf(heats, [...ranking.keys()]) : [];
  const key = legend([...(ranking.length > 1 ? [BEST] : []), ...seriesOf(ranking)]);
  const domain = timeDomain([penalty / 2, ...curves.flatMap((curve) => curve[0]?.[1] ?? [])]);
  const lines = curves.map((curve, place) => [
    line(curve, { stroke: colourOf(place), strokeWidth: 1.75 }),
    dot(curve.length > 40 ? curve.slice(-1) : curve, { fill: colourOf(place), r: 2.5 }),
  ]);
  const plot = draw({
    width: widthBeside(key),
    height: 400,
    marginLeft: 48,
    x: {
      domain: [0, scored],
      label: "instances solved",
      labelArrow: false,
      labelAnchor: "center",
      ticks: Math.min(scored, 8),
      tickFormat: ",d",
    },
    y: timeAxis(domain, "seconds"),
    marks: [
      ruleY([domain[0]], { strokeOpacity: 0.4 }),
      ...lines.toReversed(),
      line(best, { stroke: BEST.colour, strokeDasharray: BEST.dashes }),
      dot(best.slice(-1), { r: 4 }),
    ],
  });
  return {
    id: "cactus",
    title: "Instances solved within a time",
    caption:
      "Lower and further right is better. The virtual best takes the fastest run on each instance and seed.",
    picture: arrange([plot, key]),
  };
}

function curveOf(heats: readonly Heat[], team: readonly number[]): [solved: number, seconds: number][] {
  const marks = heats.map((heat) => ({ weight: heat.weight, ...bestMark(heat, team) }));
  const inOrder = marks.filter(({ solved }) => solved).sort((first, second) => first.par2 - second.par2);
  let solved = 0;
  return thinned(
    inOrder.map(({ weight, par2 }) => [(solved += weight), par2]),
    MOST_POINTS,
  );
}
