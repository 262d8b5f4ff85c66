import { dot, line, ruleX, ruleY, text } from "@observablehq/plot";
import { groupBy, sumOf } from "../../scores/grouping.ts";
import type { Findings } from "../findings.ts";
import type { ScatterData } from "../page-data.ts";
import { printable } from "../wording.ts";
import { ACCENT, timeAxis, timeDomain } from "./scales.ts";
import { draw, label, type Chart } from "./svg.ts";

/** Draws one pair. The pairs are too many to draw each, so the page moves the dots, from `data`. */
export function scatterChart(findings: Findings): (Chart & { data: ScatterData }) | undefined {
  const { ranking, heats, penalty } = findings;
  if (ranking.length < 2) return undefined;
  const byInstance = groupBy(heats, ({ instance }) => instance);
  const times = ranking.map(({ entry }) =>
    [...byInstance.values()].map((own) =>
      Number(sumOf(own, ({ weight, marks }) => weight * marks[entry].par2).toPrecision(4)),
    ),
  );
  const names = ranking.map(({ name }) => label(name));
  const instances = [...byInstance.keys()].map(printable);
  const pair = firstPair(findings);
  const domain = timeDomain([penalty * 1.25, ...times.flat()]);
  const data = { names, instances, times, pair, domain };
  const picture = drawPair(data, penalty);
  return {
    id: "scatter",
    title: "One configuration against another, in seconds",
    caption:
      "A dot is an instance, at its mean PAR-2 over the seeds. Above the diagonal, the one across is faster.",
    picture,
    data: { ...data, range: picture.range },
  };
}

function drawPair(
  { names, instances, times, pair, domain }: Omit<ScatterData, "range">,
  penalty: number,
): ReturnType<typeof draw> {
  const [across, up] = pair.map((place) => times[place]);
  const axis = { ...timeAxis(domain, null), labelAnchor: "center" } as const;
  return draw({
    width: 560,
    height: 540,
    marginLeft: 64,
    x: { ...axis, label: names[pair[0]] },
    y: { ...axis, label: names[pair[1]] },
    marks: [
      line([domain[0], domain[1]], { x: (at) => at, y: (at) => at, strokeOpacity: 0.4, strokeWidth: 1 }),
      ...[ruleX, ruleY].map((rule) => rule([penalty], { strokeOpacity: 0.5, strokeDasharray: "3,3" })),
      text([[domain[0], penalty]], { text: () => "unsolved", textAnchor: "start", dx: 4, dy: -10 }),
      dot(instances, {
        x: across,
        y: up,
        fill: ACCENT,
        fillOpacity: 0.6,
        r: instances.length > 500 ? 2 : 4,
        title: (name, at) => `${name}: ${across[at]} s across, ${up[at]} s up`,
      }),
    ],
  });
}

/** Of two folders, the same configuration in each; else the best two. */
function firstPair({ changes, ranking }: Findings): number[] {
  return changes.length > 0
    ? [changes[0].before, changes[0].after].map((one) => ranking.indexOf(one))
    : [0, 1];
}
